package dev.jenaurn.links.pin;

import java.util.function.ToIntFunction;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/** Numbers the distinct statements whose objects are or hold URLs. */
final class LinkStatements {
  /** A statement by the numbers of its {@link Nodes}. */
  record Statement(int graph, int subject, int predicate, int object, boolean isLiteral) {}

  private final Nodes nodes;
  private final Numbering tuples = new Numbering();

  LinkStatements(Nodes nodes) {
    this.nodes = nodes;
  }

  /** One spelling for the default graph, as Jena's parsers and datasets differ in that. */
  static Node graphOf(Quad quad) {
    return quad.isTriple() || quad.isDefaultGraph() ? Quad.defaultGraphIRI : quad.getGraph();
  }

  int add(Quad quad) {
    return tuples.add(tuple(quad, nodes::add));
  }

  /** The number of a statement, or {@link Column#NONE}. */
  int find(Quad quad) {
    return LinkText.of(quad.getObject()) == null
        ? Column.NONE
        : tuples.find(tuple(quad, nodes::find));
  }

  private static int[] tuple(Quad quad, ToIntFunction<Node> number) {
    return new int[] {
      number.applyAsInt(graphOf(quad)),
      number.applyAsInt(quad.getSubject()),
      number.applyAsInt(quad.getPredicate()),
      number.applyAsInt(quad.getObject()),
      quad.getObject().isLiteral() ? 1 : 0
    };
  }

  Statement get(int number) {
    int[] tuple = tuples.tuple(number);
    return new Statement(tuple[0], tuple[1], tuple[2], tuple[3], tuple[4] == 1);
  }

  int size() {
    return tuples.size();
  }
}
