package dev.jenaurn.sparql;

import java.util.List;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.tdb2.DatabaseMgr;

/** The kinds of dataset that queries are tried on. Each has an engine or matching of its own. */
enum Store {
  MEMORY(DatasetGraphFactory::createTxnMem),
  /** Its default graph matches literals by value. */
  MODEL(() -> DatasetGraphFactory.create(ModelFactory.createDefaultModel().getGraph())),
  TDB2(DatabaseMgr::createDatasetGraph);

  @SuppressWarnings("ImmutableEnumChecker")
  private final Supplier<DatasetGraph> empty;

  Store(Supplier<DatasetGraph> empty) {
    this.empty = empty;
  }

  /** The default graph from a store of this kind, and :g and :h from one of another. */
  DatasetGraph beside(Store other, String trig) {
    DatasetGraph mixed = DatasetGraphFactory.create(with(trig).getDefaultGraph());
    // The first statement gives each later term another id.
    DatasetGraph named = other.with(":unused { :shifts :the 'ids' } " + trig);
    for (String name : List.of("g", "h")) {
      Node graph = NodeFactory.createURI("http://example.org/" + name);
      mixed.addGraph(graph, named.getGraph(graph));
    }
    return mixed;
  }

  DatasetGraph with(String trig) {
    DatasetGraph dataset = empty.get();
    dataset.executeWrite(
        () -> RDFParser.fromString(Sparql.PREFIXES + trig, Lang.TRIG).parse(dataset));
    return dataset;
  }
}
