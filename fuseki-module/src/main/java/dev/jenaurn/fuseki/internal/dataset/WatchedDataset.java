package dev.jenaurn.fuseki.internal.dataset;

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
  private final WatchedSpellings spellings;

  WatchedDataset(DatasetGraph dataset, WatchedSpellings spellings) {
    super(dataset);
    this.spellings = spellings;
  }

  @Override
  public void add(Quad quad) {
    spellings.adding(quad.getSubject(), quad.getObject());
    super.add(quad);
  }

  @Override
  public void add(Node graph, Node subject, Node predicate, Node object) {
    spellings.adding(subject, object);
    super.add(graph, subject, predicate, object);
  }

  @Override
  public void addGraph(Node name, Graph graph) {
    graph.find().forEach(triple -> spellings.adding(triple.getSubject(), triple.getObject()));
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
      spellings.writing();
    }
  }

  @Override
  public void commit() {
    if (transactionMode() == ReadWrite.WRITE) {
      spellings.committing();
    }
    super.commit();
  }

  private final class WatchedGraph extends GraphWrapper {
    WatchedGraph(Graph graph) {
      super(graph);
    }

    @Override
    public void add(Triple triple) {
      spellings.adding(triple.getSubject(), triple.getObject());
      super.add(triple);
    }
  }
}
