package dev.jenaurn.archive.rdf.internal;

import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphMapLink;

/**
 * What one document says.
 *
 * @param graph every triple, those of the named graphs included
 * @param base the IRI that the document has for itself
 * @param title the title of a web page
 */
public record RdfDocument(
    Graph graph, Map<Node, Graph> namedGraphs, String base, Optional<String> title) {

  /** A view of the named graphs beside a default graph, which copies none of them. */
  public DatasetGraph datasetWith(Graph defaultGraph) {
    DatasetGraph dataset = new DatasetGraphMapLink(defaultGraph);
    namedGraphs.forEach(dataset::addGraph);
    return dataset;
  }
}
