package dev.jenaurn.sparql;

import java.util.function.Supplier;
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

  DatasetGraph with(String trig) {
    DatasetGraph dataset = empty.get();
    dataset.executeWrite(
        () -> RDFParser.fromString(Sparql.PREFIXES + trig, Lang.TRIG).parse(dataset));
    return dataset;
  }
}
