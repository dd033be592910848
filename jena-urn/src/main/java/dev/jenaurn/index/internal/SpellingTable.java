package dev.jenaurn.index.internal;

import java.util.Collection;
import java.util.Iterator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;

/** Terms by their keys, but for those that are their key's own IRI. It is safe for many threads. */
final class SpellingTable implements StoreSpellings {
  /** How many spellings may be added, beyond doubling, before the deleted ones are dropped. */
  private static final int SLACK = 10_000;

  /** An entry of the map, with its set and its key's string but without the key's characters. */
  private static final int BYTES_PER_SPELLING = 112;

  private final StoreIndex index;
  private final AtomicLong bytes = new AtomicLong();
  private final ConcurrentHashMap<String, Set<Node>> terms = new ConcurrentHashMap<>();
  private final AtomicLong size = new AtomicLong();
  private volatile long sizeAfterScan;

  SpellingTable(StoreIndex index) {
    this.index = index;
  }

  long size() {
    return size.get();
  }

  @Override
  public @Nullable Collection<Node> withKey(String key, int most) {
    Set<Node> known = terms.getOrDefault(key, Set.of());
    return known.size() > most ? null : known;
  }

  /** Adds all that a store holds. */
  void scan(Iterator<Triple> statements, Runnable checkCancelled) {
    try {
      while (statements.hasNext()) {
        checkCancelled.run();
        Triple triple = statements.next();
        add(triple.getSubject(), triple.getObject());
      }
    } finally {
      Iter.close(statements);
    }
    index.hold(bytes.get());
    sizeAfterScan = size.get();
  }

  void add(Node subject, Node object) {
    add(subject);
    add(object);
  }

  /** Whether so much was added since the last scan that many of the terms may be deleted ones. */
  boolean isOvergrown() {
    return size.get() > 2 * sizeAfterScan + SLACK;
  }

  private void add(Node term) {
    String key = index.keys.ifIrregular(term).orElse(null);
    if (key != null && !terms.getOrDefault(key, Set.of()).contains(term)) {
      index.hold(bytes.addAndGet(BYTES_PER_SPELLING + key.length()));
      terms.compute(key, (k, known) -> with(known, term));
    }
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
