package dev.jenaurn.index.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFilteredView;
import org.apache.jena.sparql.core.DatasetGraphMap;
import org.apache.jena.sparql.core.DatasetGraphMapLink;
import org.apache.jena.sparql.core.DatasetGraphOne;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.core.DatasetGraphWrapperView;
import org.apache.jena.sparql.core.DynamicDatasets;
import org.apache.jena.sparql.core.GraphView;
import org.apache.jena.sparql.core.NamedGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.graph.GraphWrapper;
import org.apache.jena.sparql.graph.GraphZero;

/**
 * Where a dataset's statements really are, inside its wrappers and behind its views.
 *
 * @param datasets the stores that hold quads, such as a TDB2 database
 * @param graphs the in-memory graphs
 * @param isPlain false if a view may show terms that no store holds, as a reasoner does
 */
record Stores(List<DatasetGraph> datasets, List<Graph> graphs, boolean isPlain) {
  private static final Set<Class<?>> COLLECTIONS_OF_GRAPHS =
      Set.of(DatasetGraphMap.class, DatasetGraphMapLink.class, DatasetGraphOne.class);

  static Stores under(DatasetGraph dataset) {
    if (dataset instanceof DynamicDatasets.DynamicDatasetGraph from) {
      return under(from.getOriginal());
    }
    if (isWrapper(dataset)) {
      Stores inside = under(((DatasetGraphWrapper) dataset).getWrapped());
      boolean addsNothing =
          dataset instanceof DatasetGraphFilteredView
              || !(dataset instanceof DatasetGraphWrapperView);
      return new Stores(inside.datasets, inside.graphs, inside.isPlain && addsNothing);
    }
    Stores itself = new Stores(List.of(dataset), List.of(), true);
    return isCollectionOfGraphs(dataset)
        ? ofGraphs(dataset, graphsOf(dataset).values()).orElse(itself)
        : itself;
  }

  /** The stores of one graph of a dataset, which spares a visit to each graph of a collection. */
  static Stores under(DatasetGraph dataset, Graph graph) {
    Optional<Stores> own =
        isCollectionOfGraphs(dataset)
            ? ofGraphs(dataset, List.of(unnamed(graph)))
            : Optional.empty();
    return own.orElseGet(() -> under(dataset));
  }

  /** TDB's own wrappers count as stores, because compaction replaces what is inside them. */
  static boolean isWrapper(DatasetGraph dataset) {
    return dataset instanceof DatasetGraphWrapper
        && !dataset.getClass().getName().startsWith("org.apache.jena.tdb");
  }

  /** Goes by the name of the class, so that it works even where TDB2 is absent or has changed. */
  static boolean isTdb2(DatasetGraph store) {
    return store.getClass().getName().startsWith("org.apache.jena.tdb2.");
  }

  /** Whether it is a collection of graphs, perhaps inside wrappers. */
  static boolean isLocked(DatasetGraph dataset) {
    return isWrapper(dataset)
        ? isLocked(((DatasetGraphWrapper) dataset).getWrapped())
        : isCollectionOfGraphs(dataset);
  }

  static boolean isCollectionOfGraphs(DatasetGraph dataset) {
    return COLLECTIONS_OF_GRAPHS.contains(dataset.getClass());
  }

  /** A collection's graphs by their names, without the wrappers that only give them a name. */
  static Map<Node, Graph> graphsOf(DatasetGraph collection) {
    Map<Node, Graph> graphs = new LinkedHashMap<>();
    graphs.put(Quad.defaultGraphIRI, unnamed(collection.getDefaultGraph()));
    Iter.toList(collection.listGraphNodes())
        .forEach(name -> graphs.put(name, unnamed(collection.getGraph(name))));
    return graphs;
  }

  private static Graph unnamed(Graph graph) {
    return graph instanceof NamedGraph && graph instanceof GraphWrapper named ? named.get() : graph;
  }

  /** Empty if one of the graphs is of an unknown kind. */
  private static Optional<Stores> ofGraphs(DatasetGraph collection, Collection<Graph> members) {
    Set<DatasetGraph> datasets = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Graph> graphs = new ArrayList<>();
    boolean isPlain = true;
    for (Graph graph : members) {
      if (graph instanceof GraphView view && !collection.equals(view.getDataset())) {
        Stores inside = under(view.getDataset());
        datasets.addAll(inside.datasets);
        graphs.addAll(inside.graphs);
        isPlain &= inside.isPlain;
      } else if (isInMemory(graph)) {
        graphs.add(graph);
      } else if (!(graph instanceof GraphZero)) {
        return Optional.empty();
      }
    }
    return Optional.of(new Stores(List.copyOf(datasets), graphs, isPlain));
  }

  /** These classes are in the packages mem and mem2 in Jena 5, and mem and memvalue in Jena 6. */
  private static boolean isInMemory(Graph graph) {
    return graph.getClass().getName().startsWith("org.apache.jena.mem");
  }
}
