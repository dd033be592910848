package dev.jenaurn.file.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.vocabulary.RDF;

/** Compares statements, whatever the labels of their blank nodes. */
final class Statements {
  private Statements() {}

  static void assertAlike(Collection<Quad> actual, Collection<Quad> expected, String source) {
    assertThat(asGraph(actual).isIsomorphicWith(asGraph(expected)))
        .as(
            () ->
                "extra: %s, missing: %s, in %s"
                    .formatted(only(actual, expected), only(expected, actual), source))
        .isTrue();
  }

  private static List<String> only(Collection<Quad> some, Collection<Quad> others) {
    List<String> rest =
        new ArrayList<>(some.stream().distinct().map(Statements::unlabelled).toList());
    others.stream().distinct().map(Statements::unlabelled).forEach(rest::remove);
    return rest;
  }

  private static String unlabelled(Quad statement) {
    return statement.toString().replaceAll("_:\\S+", "[]").replaceAll("^\\S*Default\\S*", "[");
  }

  /** Jena's matcher for datasets tries every pairing, where that for graphs hashes. */
  private static Graph asGraph(Collection<Quad> statements) {
    Graph graph = GraphFactory.createDefaultGraph();
    for (Quad statement : new HashSet<>(statements)) {
      if (statement.isDefaultGraph()) {
        graph.add(statement.asTriple());
      } else {
        Node reified = NodeFactory.createBlankNode();
        graph.add(reified, RDF.Nodes.value, statement.getGraph());
        graph.add(reified, RDF.Nodes.subject, statement.getSubject());
        graph.add(reified, RDF.Nodes.predicate, statement.getPredicate());
        graph.add(reified, RDF.Nodes.object, statement.getObject());
      }
    }
    return graph;
  }
}
