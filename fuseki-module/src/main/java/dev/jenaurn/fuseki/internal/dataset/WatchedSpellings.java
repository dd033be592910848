package dev.jenaurn.fuseki.internal.dataset;

import dev.jenaurn.name.Namespaces;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.system.Txn;
import org.jspecify.annotations.Nullable;

/**
 * The spellings in a store other than TDB2: those found by one scan, and those that a {@link
 * WatchedDataset} has since seen added.
 */
final class WatchedSpellings implements Spellings {
  /** How many spellings may be added, beyond doubling, before the deleted ones are dropped. */
  private static final int SLACK = 10_000;

  private final DatasetGraph store;
  private final Namespaces namespaces;
  private final LongSupplier commits;
  private final AtomicLong commitsSeen = new AtomicLong(-1);
  private volatile Index index = new Index();
  private volatile long sizeAfterScan;

  WatchedSpellings(DatasetGraph store, Namespaces namespaces, LongSupplier commits) {
    this.store = store;
    this.namespaces = namespaces;
    this.commits = commits;
    catchUp();
  }

  @Override
  public <T> T read(Function<Function<String, Collection<Node>>, T> reader) {
    if (commits.getAsLong() > commitsSeen.get()) {
      catchUp();
    }
    return reading(() -> reader.apply(key -> index.terms.getOrDefault(key, Set.of())));
  }

  /** Called for each statement before it is added to the store. */
  void adding(Node subject, Node object) {
    index.add(subject);
    index.add(object);
  }

  /** Called as a write transaction begins. Drops the deleted spellings if there may be many. */
  void writing() {
    if (index.size.get() > 2 * sizeAfterScan + SLACK) {
      index = scanInto(new Index());
    }
  }

  /** Called before a commit, so that a commit which was watched causes no new scan. */
  void committing() {
    long before = commits.getAsLong();
    commitsSeen.compareAndSet(before, before + 1);
  }

  private synchronized void catchUp() {
    long now = commits.getAsLong();
    if (now > commitsSeen.get()) {
      reading(() -> scanInto(index));
      commitsSeen.accumulateAndGet(now, Math::max);
    }
  }

  private Index scanInto(Index target) {
    store
        .find()
        .forEachRemaining(
            quad -> {
              target.add(quad.getSubject());
              target.add(quad.getObject());
            });
    sizeAfterScan = target.size.get();
    return target;
  }

  private <T> T reading(Supplier<T> work) {
    return store.supportsTransactions() ? Txn.calculateRead(store, work) : work.get();
  }

  private final class Index {
    final ConcurrentHashMap<String, Set<Node>> terms = new ConcurrentHashMap<>();
    final AtomicLong size = new AtomicLong();

    void add(Node term) {
      Spellings.keyIfIrregular(term, namespaces)
          .ifPresent(key -> terms.compute(key, (k, known) -> with(known, term)));
    }

    /** Nearly every key has one irregular spelling, which an immutable set holds in a few bytes. */
    private Set<Node> with(@Nullable Set<Node> known, Node term) {
      if (known != null && known.contains(term)) {
        return known;
      }
      size.incrementAndGet();
      if (known == null) {
        return Set.of(term);
      }
      Set<Node> more = known;
      if (known.size() == 1) {
        more = ConcurrentHashMap.newKeySet();
        more.addAll(known);
      }
      more.add(term);
      return more;
    }
  }
}
