package dev.jenaurn.index.internal;

import dev.jenaurn.name.Namespaces;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ReadWrite;
import org.apache.jena.query.TxnType;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.graph.GraphWrapper;
import org.jspecify.annotations.Nullable;

/** A dataset that reports what is added to it. Jena runs queries on the dataset inside. */
final class WatchedDataset extends DatasetGraphWrapper {
  private record Watch(DatasetGraph store, WatchedSpellings spellings) {}

  private final List<Watch> watches;

  private WatchedDataset(DatasetGraph dataset, List<Watch> watches) {
    super(dataset);
    this.watches = watches;
    watches.forEach(watch -> watch.spellings().watch());
  }

  /**
   * A view of a dataset through which writes keep the indexes of some datasets current. Empty if it
   * shares no store with them that needs watching.
   */
  static Optional<DatasetGraph> of(
      DatasetGraph dataset, List<DatasetGraph> indexed, Namespaces namespaces) {
    Set<DatasetGraph> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
    indexed.forEach(each -> wanted.addAll(Stores.under(each).datasets()));
    List<Watch> watches = new ArrayList<>();
    for (DatasetGraph store : Stores.under(dataset).datasets()) {
      if (wanted.contains(store) && !Stores.isTdb2(store)) {
        WatchedSpellings.of(store, new Demand(namespaces, dataset.getContext(), Demand.Kind.QUERY))
            .ifPresent(spellings -> watches.add(new Watch(store, spellings)));
      }
    }
    return watches.isEmpty() ? Optional.empty() : Optional.of(new WatchedDataset(dataset, watches));
  }

  private void adding(Node subject, Node object) {
    watches.forEach(watch -> watch.spellings().adding(subject, object));
  }

  @Override
  public void add(Quad quad) {
    adding(quad.getSubject(), quad.getObject());
    super.add(quad);
  }

  @Override
  public void add(Node graph, Node subject, Node predicate, Node object) {
    adding(subject, object);
    super.add(graph, subject, predicate, object);
  }

  @Override
  public void addGraph(Node name, Graph graph) {
    graph.find().forEach(triple -> adding(triple.getSubject(), triple.getObject()));
    super.addGraph(name, graph);
  }

  @Override
  public Graph getDefaultGraph() {
    return new WatchedGraph(super.getDefaultGraph());
  }

  @Override
  public @Nullable Graph getGraph(Node name) {
    Graph graph = super.getGraph(name);
    return graph == null ? null : new WatchedGraph(graph);
  }

  @Override
  public void begin(ReadWrite mode) {
    begin(TxnType.convert(mode));
  }

  @Override
  public void begin(TxnType type) {
    super.begin(type);
    if (type == TxnType.WRITE) {
      watches.forEach(watch -> watch.spellings().writing(watch.store()));
    }
  }

  @Override
  public void commit() {
    watches.forEach(watch -> watch.spellings().committing(watch.store()));
    super.commit();
  }

  private final class WatchedGraph extends GraphWrapper {
    WatchedGraph(Graph graph) {
      super(graph);
    }

    @Override
    public void add(Triple triple) {
      adding(triple.getSubject(), triple.getObject());
      super.add(triple);
    }
  }
}
