package dev.jenaurn.archive.compare;

import dev.jenaurn.archive.compare.internal.graph.Quads;
import dev.jenaurn.file.JsonLdContexts;
import dev.jenaurn.file.internal.Payload;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDFBase;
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
  static Statements read(Payload payload, JsonLdContexts contexts, Consumer<String> warnings) {
    Statements all = new Statements(new LinkedHashSet<>(), new HashMap<>());
    payload.readRdf(
        contexts,
        warnings,
        new StreamRDFBase() {
          @Override
          public void triple(Triple triple) {
            quad(inDefaultGraph(triple));
          }

          @Override
          public void quad(Quad quad) {
            all.quads.add(Quads.relabel(quad, Statements::unscoped));
          }

          @Override
          public void prefix(String prefix, String iri) {
            all.prefixes.put(prefix, iri);
          }
        });
    return all;
  }

  private static Node unscoped(Node blank) {
    return NodeFactory.createBlankNode(StringUtils.substringAfter(blank.getBlankNodeLabel(), '_'));
  }

  private static Quad inDefaultGraph(Triple triple) {
    return Quad.create(Quad.defaultGraphIRI, triple);
  }
}
