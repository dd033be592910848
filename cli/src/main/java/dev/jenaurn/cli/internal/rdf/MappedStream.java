package dev.jenaurn.cli.internal.rdf;

import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.sparql.core.Quad;

/** Passes each term through a function: graph names, datatypes and those in triple terms too. */
public final class MappedStream extends StreamRDFWrapper {
  private final UnaryOperator<Node> change;

  /** The function must give a term of the same kind. */
  public MappedStream(StreamRDF destination, UnaryOperator<Node> change) {
    super(destination);
    this.change = change;
  }

  @Override
  public void triple(Triple triple) {
    super.triple(map(triple));
  }

  @Override
  public void quad(Quad quad) {
    if (quad.isTriple() || quad.isDefaultGraph()) {
      triple(quad.asTriple());
    } else {
      super.quad(Quad.create(map(quad.getGraph()), map(quad.asTriple())));
    }
  }

  private Triple map(Triple triple) {
    return Triple.create(
        map(triple.getSubject()), map(triple.getPredicate()), map(triple.getObject()));
  }

  private Node map(Node term) {
    if (term.isTripleTerm()) {
      return NodeFactory.createTripleTerm(map(term.getTriple()));
    }
    Node changed = change.apply(term);
    if (changed.isLiteral()) {
      String type = changed.getLiteralDatatypeURI();
      String changedType = change.apply(NodeFactory.createURI(type)).getURI();
      if (!changedType.equals(type)) {
        return NodeFactory.createLiteralDT(
            changed.getLiteralLexicalForm(), NodeFactory.getType(changedType));
      }
    }
    return changed;
  }
}
