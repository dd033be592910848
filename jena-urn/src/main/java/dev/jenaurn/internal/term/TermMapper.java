package dev.jenaurn.internal.term;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.impl.Util;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/** Changes the terms of RDF: graph names, datatypes and those in triple terms too. */
@FunctionalInterface
public interface TermMapper {
  /**
   * The term to put in the place of an IRI, a literal or a blank node. It must be of the same kind.
   *
   * @param property the property whose object the term is; null in any other position
   */
  Node map(Node term, @Nullable Node property);

  /** The triple with its terms mapped. */
  default Triple mapTerms(Triple triple) {
    return Triple.create(
        mapWhole(triple.getSubject(), null),
        mapWhole(triple.getPredicate(), null),
        mapWhole(triple.getObject(), triple.getPredicate()));
  }

  /** The quad with its terms mapped. */
  default Quad mapTerms(Quad quad) {
    Node graph = quad.getGraph();
    boolean named = !quad.isTriple() && !quad.isDefaultGraph();
    return Quad.create(named ? map(graph, null) : graph, mapTerms(quad.asTriple()));
  }

  /** A stream that maps the terms, and passes the statements on. */
  default StreamRDF into(StreamRDF destination) {
    return new StreamRDFWrapper(destination) {
      @Override
      public void triple(Triple triple) {
        super.triple(mapTerms(triple));
      }

      @Override
      public void quad(Quad quad) {
        super.quad(mapTerms(quad));
      }
    };
  }

  private Node mapWhole(Node term, @Nullable Node property) {
    if (term.isTripleTerm()) {
      return NodeFactory.createTripleTerm(mapTerms(term.getTriple()));
    }
    Node mapped = map(term, property);
    if (!mapped.isLiteral()
        || Util.isSimpleString(mapped)
        || !mapped.getLiteralLanguage().isEmpty()) {
      return mapped;
    }
    String type = map(NodeFactory.createURI(mapped.getLiteralDatatypeURI()), null).getURI();
    return type.equals(mapped.getLiteralDatatypeURI())
        ? mapped
        : NodeFactory.createLiteralDT(mapped.getLiteralLexicalForm(), NodeFactory.getType(type));
  }
}
