package dev.jenaurn.index.internal;

import java.util.Objects;
import java.util.Optional;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphListenerBase;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;

/** The spellings in an in-memory graph, which tells its listeners of each triple that it gains. */
final class GraphSpellings extends GraphListenerBase {
  private static final PerStore<GraphSpellings> ALL = new PerStore<>();

  private final Keys keys;
  private volatile @Nullable SpellingTable table;

  private GraphSpellings(Keys keys) {
    this.keys = keys;
  }

  /** Such a graph has no snapshots, so nothing writes to it while it is read. */
  static Optional<StoreSpellings> of(Graph graph, Keys keys) {
    return ALL.get(graph, keys, () -> new GraphSpellings(keys))
        .map(spellings -> spellings.current(graph)::withKey);
  }

  private synchronized SpellingTable current(Graph graph) {
    SpellingTable known = table;
    if (known != null && !known.isOvergrown()) {
      return known;
    }
    SpellingTable scanned = new SpellingTable(keys);
    scanned.scan(graph.find());
    table = scanned;
    if (known == null) {
      graph.getEventManager().register(this);
    }
    return scanned;
  }

  @Override
  protected void addEvent(Triple triple) {
    Objects.requireNonNull(table).add(triple.getSubject(), triple.getObject());
  }

  @Override
  protected void deleteEvent(Triple triple) {}
}
