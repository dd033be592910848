package dev.jenaurn.archive.compare;

import dev.jenaurn.archive.compare.internal.graph.Quads;
import dev.jenaurn.archive.rdf.internal.RdfDocument;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;

/** The statements of a document, as terms and never as values, with its prefixes. */
record Statements(Set<Quad> quads, Map<String, String> prefixes) {
  static Statements of(DatasetGraph dataset) {
    Set<Quad> quads = new LinkedHashSet<>();
    dataset.getDefaultGraph().find().forEach(triple -> quads.add(inDefaultGraph(triple)));
    dataset.findNG(Node.ANY, Node.ANY, Node.ANY, Node.ANY).forEachRemaining(quads::add);
    return new Statements(quads, dataset.prefixes().getMappingCopy());
  }

  /**
   * Blank nodes have the labels that the document gives them, so that a patch fits the document.
   */
  static Statements of(RdfDocument document) {
    Set<Quad> quads = new LinkedHashSet<>();
    Set<Triple> inNamedGraphs = new HashSet<>();
    document
        .namedGraphs()
        .forEach(
            (name, graph) ->
                graph
                    .find()
                    .forEach(
                        triple -> {
                          inNamedGraphs.add(triple);
                          quads.add(
                              Quads.relabel(Quad.create(name, triple), RdfDocument::asWritten));
                        }));
    document
        .graph()
        .find()
        .filterKeep(
            triple ->
                !inNamedGraphs.contains(triple) || document.alsoInDefaultGraph().contains(triple))
        .forEach(
            triple -> quads.add(Quads.relabel(inDefaultGraph(triple), RdfDocument::asWritten)));
    return new Statements(quads, document.graph().getPrefixMapping().getNsPrefixMap());
  }

  private static Quad inDefaultGraph(Triple triple) {
    return Quad.create(Quad.defaultGraphIRI, triple);
  }
}
