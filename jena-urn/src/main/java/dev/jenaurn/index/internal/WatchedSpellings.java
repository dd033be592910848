package dev.jenaurn.index.internal;

import dev.jenaurn.internal.compat.CommitCounter;
import dev.jenaurn.sparql.IndexStatus.State;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ReadWrite;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.system.Txn;
import org.jspecify.annotations.Nullable;

/**
 * The spellings in a store that tells nobody of its writes: those found by a scan, and those that a
 * {@link WatchedDataset} has since seen added.
 *
 * <p>Jena's transactional in-memory store numbers its commits. That shows when one went unwatched,
 * and the store is scanned again. Of any other store it can only be hoped that none did.
 */
final class WatchedSpellings extends StoreIndex {
  private static final PerStore<WatchedSpellings> ALL = new PerStore<>();

  /** How many times as long as a scan took, queries leave it before they start the next. */
  private static final int REST = 9;

  /** A table that has all the spellings of one commit's snapshot, and all watched since. */
  private record Scan(SpellingTable table, long commit) {}

  /** The latest unbroken run of watched commits: those after {@code from}, up to {@code to}. */
  private record Run(long from, long to) {}

  private final @Nullable CommitCounter commits;
  private final AtomicReference<Scan> scan = new AtomicReference<>();
  private volatile Run run = new Run(-1, -1);
  private volatile boolean watched;
  private volatile long restsUntil = System.nanoTime();

  private WatchedSpellings(Demand demand, DatasetGraph store) {
    super(demand, "a " + store.getClass().getSimpleName());
    commits = CommitCounter.of(store);
    scan.set(new Scan(new SpellingTable(this), -1));
  }

  static Optional<WatchedSpellings> of(DatasetGraph store, Demand demand) {
    return ALL.get(store, demand, () -> new WatchedSpellings(demand, store));
  }

  /** Whether it can follow the store's writes at all. */
  boolean follows(DatasetGraph store) {
    return commits != null || (watched && !CommitCounter.isKeptBy(store));
  }

  /**
   * The spellings that the calling thread can see. A query gets none unless it is sure that none is
   * missing.
   */
  Optional<StoreSpellings> current(DatasetGraph store, Demand demand) {
    if (commits == null) {
      if (demand.kind() == Demand.Kind.QUERY || !follows(store)) {
        return Optional.empty();
      }
      here(demand, () -> isBehind(last(), 0), () -> rescan(store));
      return covering(0);
    }
    if (store.transactionMode() == ReadWrite.WRITE) {
      return Optional.empty();
    }
    long commit = Txn.calculateRead(store, this::commit);
    if (demand.kind() != Demand.Kind.QUERY || state() != State.READY) {
      elsewhere(demand, () -> isBehind(last(), commit), () -> rescan(store));
    } else if (isBehind(last(), commit) && System.nanoTime() - restsUntil >= 0) {
      // The query's own scan reads one pattern, and this one reads the whole store.
      meanwhile(demand, () -> rescan(store));
    }
    return covering(commit);
  }

  private Optional<StoreSpellings> covering(long commit) {
    Scan last = last();
    // A later scan lacks what was deleted after an older reader began.
    return last.commit() > commit || isBehind(last, commit) || state() == State.OFF
        ? Optional.empty()
        : Optional.of(last.table());
  }

  private boolean isBehind(Scan last, long commit) {
    Run latest = run;
    return last.commit() < commit
        && (last.commit() < 0 || latest.from() > last.commit() || latest.to() < commit);
  }

  private void rescan(DatasetGraph store) {
    long start = System.nanoTime();
    Scan before = toFill();
    Runnable fill =
        () -> {
          before.table().scan(Iter.map(store.find(), Quad::asTriple), () -> {});
          // If a writer has put another table in its place, this one lacks that writer's names.
          scan.compareAndSet(before, new Scan(before.table(), commit()));
        };
    if (commits == null) {
      fill.run();
    } else {
      Txn.executeRead(store, fill);
    }
    restsUntil = start + (1 + REST) * (System.nanoTime() - start);
    built(true);
  }

  /** A watched writer may be adding to the present table, which must then be kept. */
  private synchronized Scan toFill() {
    if (!watched) {
      clear();
    }
    return last();
  }

  private Scan last() {
    return Objects.requireNonNull(scan.get());
  }

  private long commit() {
    return commits == null ? 0 : commits.seenByThisThread();
  }

  @Override
  long names() {
    return last().table().size();
  }

  @Override
  void clear() {
    scan.set(new Scan(new SpellingTable(this), -1));
  }

  /** Called before the first write is watched. */
  synchronized void watch() {
    watched = true;
    if (commits == null) {
      // Nothing tells what was written while nobody watched.
      scan.set(new Scan(last().table(), -1));
    }
  }

  /** Called as a write transaction begins. Drops the deleted spellings if there may be many. */
  void writing(DatasetGraph store) {
    Scan last = last();
    if (store.transactionMode() != ReadWrite.WRITE
        || last.commit() < 0
        || !last.table().isOvergrown()) {
      return;
    }
    if (commits != null) {
      clear();
      return;
    }
    // Here nothing would tell that a reader's snapshot is too old to fill a new table from.
    guarded(
        () -> {
          SpellingTable table = new SpellingTable(this);
          table.scan(Iter.map(store.find(), Quad::asTriple), () -> {});
          scan.set(new Scan(table, 0));
        });
  }

  /** Called for each statement before it is added to the store. */
  void adding(Node subject, Node object) {
    guarded(() -> last().table().add(subject, object));
  }

  /** Called before a commit, so that a commit which was watched causes no new scan. */
  void committing(DatasetGraph store) {
    if (commits != null && store.transactionMode() == ReadWrite.WRITE) {
      long before = commit();
      Run latest = run;
      run = new Run(latest.to() == before ? latest.from() : before, before + 1);
    }
  }
}
