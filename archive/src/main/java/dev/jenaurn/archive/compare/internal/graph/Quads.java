package dev.jenaurn.archive.compare.internal.graph;

import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;

/** The blank nodes of a statement, those inside triple terms included. */
public final class Quads {
  private Quads() {}

  static boolean hasBlank(Quad quad) {
    return quad.getGraph().isBlank() || hasBlank(quad.getSubject()) || hasBlank(quad.getObject());
  }

  private static boolean hasBlank(Node term) {
    return term.isBlank()
        || (term.isTripleTerm()
            && (hasBlank(term.getTriple().getSubject()) || hasBlank(term.getTriple().getObject())));
  }

  /** The statement with each blank node replaced. */
  public static Quad relabel(Quad quad, UnaryOperator<Node> change) {
    return hasBlank(quad)
        ? Quad.create(relabel(quad.getGraph(), change), relabel(quad.asTriple(), change))
        : quad;
  }

  private static Triple relabel(Triple triple, UnaryOperator<Node> change) {
    return Triple.create(
        relabel(triple.getSubject(), change),
        triple.getPredicate(),
        relabel(triple.getObject(), change));
  }

  private static Node relabel(Node term, UnaryOperator<Node> change) {
    if (term.isTripleTerm()) {
      return NodeFactory.createTripleTerm(relabel(term.getTriple(), change));
    }
    return term.isBlank() ? change.apply(term) : term;
  }
}
