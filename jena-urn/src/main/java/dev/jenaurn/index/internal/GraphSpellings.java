package dev.jenaurn.index.internal;

import java.util.Optional;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphListenerBase;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;

/** The spellings in an in-memory graph, which tells its listeners of each triple that it gains. */
final class GraphSpellings extends StoreIndex {
  private static final PerStore<GraphSpellings> ALL = new PerStore<>();

  private volatile @Nullable SpellingTable table;

  private GraphSpellings(Demand demand) {
    super(demand, "a graph in memory");
  }

  static Optional<GraphSpellings> of(Graph graph, Demand demand) {
    return ALL.get(graph, demand, () -> new GraphSpellings(demand));
  }

  /** Such a graph has no snapshots, so only a caller that may read it now can scan it. */
  Optional<StoreSpellings> current(Graph graph, Demand demand) {
    here(demand, this::needsScan, () -> scan(graph, demand));
    return Optional.ofNullable(table);
  }

  private boolean needsScan() {
    SpellingTable known = table;
    return known == null || known.isOvergrown();
  }

  private void scan(Graph graph, Demand demand) {
    SpellingTable scanned = new SpellingTable(this);
    scanned.scan(graph.find(), demand::checkCancelled);
    if (table == null) {
      graph.getEventManager().register(new Listener());
    }
    table = scanned;
    // A dataset may have thousands of graphs.
    built(scanned.size() > 0);
  }

  @Override
  long names() {
    SpellingTable known = table;
    return known == null ? 0 : known.size();
  }

  @Override
  void clear() {
    table = null;
  }

  private final class Listener extends GraphListenerBase {
    @Override
    protected void addEvent(Triple triple) {
      SpellingTable known = table;
      if (known != null) {
        guarded(() -> known.add(triple.getSubject(), triple.getObject()));
      }
    }

    @Override
    protected void deleteEvent(Triple triple) {}
  }
}
