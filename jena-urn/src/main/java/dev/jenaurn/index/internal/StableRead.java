package dev.jenaurn.index.internal;

import dev.jenaurn.internal.compat.Tdb2Storage;
import dev.jenaurn.internal.compat.VersionGuard;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.query.TxnType;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphMapLink;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.core.DatasetGraphWrapperView;
import org.apache.jena.sparql.core.GraphView;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.system.Txn;

/**
 * Reads a dataset in a transaction that a compaction of TDB2 cannot disturb.
 *
 * <p>Compaction swaps the storage inside a database's handle without waiting for readers. A reader
 * that uses the handle then finds itself outside any transaction, and never ends the one on the old
 * storage, for which the compaction waits for ever. So these reads go to the storage itself.
 */
final class StableRead {
  private StableRead() {}

  /** Gives the reader the dataset, or a view of its storage with the same statements. */
  static void run(DatasetGraph dataset, Consumer<DatasetGraph> reader) {
    if (!dataset.supportsTransactions() || dataset.isInTransaction()) {
      reader.accept(dataset);
      return;
    }
    if (Stores.under(dataset).datasets().stream().noneMatch(Stores::isTdb2)) {
      Txn.executeRead(dataset, () -> reader.accept(dataset));
      return;
    }
    IdentityHashMap<DatasetGraph, DatasetGraph> storages = new IdentityHashMap<>();
    try {
      Optional<DatasetGraph> pinnedView = pinnedView(dataset, storages);
      if (pinnedView.isPresent()) {
        reader.accept(pinnedView.get());
        return;
      }
    } finally {
      storages.values().forEach(DatasetGraph::end);
    }
    // Compaction does wait for a transaction that might write, as this one then waits for it. A
    // collection of graphs refuses that type, but begins such a transaction for each of its graphs.
    TxnType type = Stores.isLocked(dataset) ? TxnType.READ : TxnType.READ_PROMOTE;
    Txn.exec(dataset, type, () -> reader.accept(dataset));
  }

  /** Begins a read on each storage that it needs, and notes it under its database. */
  private static Optional<DatasetGraph> pinnedView(
      DatasetGraph dataset, IdentityHashMap<DatasetGraph, DatasetGraph> storages) {
    if (Stores.isTdb2(dataset) && !storages.containsKey(dataset) && dataset.isInTransaction()) {
      return Optional.of(dataset);
    }
    if (Stores.isTdb2(dataset)) {
      try {
        return Optional.of(storages.computeIfAbsent(dataset, Tdb2Storage::beginRead));
      } catch (LinkageError e) {
        VersionGuard.warnOnce("look-ups of names wait while TDB2 is compacted", e);
        return Optional.empty();
      }
    }
    if (showsAllInside(dataset)) {
      return pinnedView(((DatasetGraphWrapper) dataset).getWrapped(), storages);
    }
    return Stores.isCollectionOfGraphs(dataset) ? ofGraphs(dataset, storages) : Optional.empty();
  }

  /** Someone else's wrapper may hide statements without saying that it is a view. */
  private static boolean showsAllInside(DatasetGraph dataset) {
    return Stores.isWrapper(dataset)
        && !(dataset instanceof DatasetGraphWrapperView)
        && (dataset instanceof WatchedDataset
            || dataset.getClass().getName().startsWith("org.apache.jena."));
  }

  private static Optional<DatasetGraph> ofGraphs(
      DatasetGraph collection, IdentityHashMap<DatasetGraph, DatasetGraph> storages) {
    Map<Node, Graph> graphs = new LinkedHashMap<>();
    for (Map.Entry<Node, Graph> named : Stores.graphsOf(collection).entrySet()) {
      if (named.getValue() instanceof GraphView view) {
        Optional<DatasetGraph> storage = pinnedView(view.getDataset(), storages);
        if (storage.isEmpty()) {
          return Optional.empty();
        }
        Node name = Objects.requireNonNullElse(view.getGraphName(), Quad.defaultGraphIRI);
        graphs.put(named.getKey(), GraphView.createNamedGraph(storage.get(), name));
      } else if (!named.getValue().isEmpty()) {
        return Optional.empty();
      }
    }
    DatasetGraph pinnedView = new DatasetGraphMapLink(graphs.remove(Quad.defaultGraphIRI));
    graphs.forEach(pinnedView::addGraph);
    return Optional.of(pinnedView);
  }
}
