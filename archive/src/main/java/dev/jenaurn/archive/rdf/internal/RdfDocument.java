package dev.jenaurn.archive.rdf.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphMapLink;

/**
 * What one document says.
 *
 * @param graph every triple, those of the named graphs included
 * @param alsoInDefaultGraph those triples of the named graphs that the default graph has too
 * @param base the IRI that the document has for itself
 * @param title the title of a web page
 * @param warnings the broken parts of a web page, which were left out
 */
public record RdfDocument(
    Graph graph,
    Map<Node, Graph> namedGraphs,
    Set<Triple> alsoInDefaultGraph,
    String base,
    Optional<String> title,
    List<String> warnings) {

  RdfDocument withWarnings(List<String> others) {
    return new RdfDocument(graph, namedGraphs, alsoInDefaultGraph, base, title, others);
  }

  /** A view of the named graphs beside a default graph, which copies none of them. */
  public DatasetGraph datasetWith(Graph defaultGraph) {
    DatasetGraph dataset = new DatasetGraphMapLink(defaultGraph);
    namedGraphs.forEach(dataset::addGraph);
    return dataset;
  }

  /** A blank node of this document with the label that the document gives it, if it gives one. */
  public static Node asWritten(Node blank) {
    return NodeFactory.createBlankNode(
        blank.getBlankNodeLabel().substring(TripleCollector.SCOPE_LENGTH));
  }
}
