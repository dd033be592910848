package dev.jenaurn.archive.rdf.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphMapLink;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.graph.GraphFactory;

/**
 * What one document says.
 *
 * @param graph every triple, those of the named graphs included
 * @param base the IRI that the document has for itself
 * @param title the title of a web page
 * @param warnings what was left out or is in doubt, such as the broken parts of a web page
 */
public record RdfDocument(
    Graph graph,
    Map<Node, Graph> namedGraphs,
    String base,
    Optional<String> title,
    List<String> warnings) {
  /** A document that says nothing yet. */
  static RdfDocument empty(String base, Optional<String> title) {
    return new RdfDocument(
        GraphFactory.createDefaultGraph(), new LinkedHashMap<>(), base, title, new ArrayList<>());
  }

  /** The stream by which the document is filled as it is read. */
  StreamRDF filling() {
    return new StreamRDFWrapper(StreamRDFLib.graph(graph)) {
      @Override
      public void quad(Quad quad) {
        graph.add(quad.asTriple());
        namedGraphs
            .computeIfAbsent(quad.getGraph(), name -> GraphFactory.createDefaultGraph())
            .add(quad.asTriple());
      }
    };
  }

  RdfDocument withWarnings(List<String> others) {
    return new RdfDocument(graph, namedGraphs, base, title, others);
  }

  /** A view of the named graphs beside a default graph, which copies none of them. */
  public DatasetGraph datasetWith(Graph defaultGraph) {
    DatasetGraph dataset = new DatasetGraphMapLink(defaultGraph);
    namedGraphs.forEach(dataset::addGraph);
    return dataset;
  }
}
