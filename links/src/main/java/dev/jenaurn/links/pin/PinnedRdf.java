package dev.jenaurn.links.pin;

import dev.jenaurn.internal.rdf.RdfEdit;
import dev.jenaurn.internal.rdf.RdfSource;
import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.name.Duri;
import dev.jenaurn.vocab.URN;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.DCTerms;

/** Writes RDF again, with the dated names of its links. */
final class PinnedRdf {
  private final Map<Quad, Duri> names;

  /** The name for each statement that has a link. */
  PinnedRdf(Map<Quad, Duri> names) {
    this.names = names;
  }

  Quad replaced(Quad quad) {
    Duri name = names.get(Citations.statement(quad));
    Node object =
        name == null ? quad.getObject() : Terms.respell(quad.getObject(), name.toString());
    return Quad.create(quad.getGraph(), quad.getSubject(), quad.getPredicate(), object);
  }

  /** Writes the RDF with names in place of links. */
  void replace(RdfSource source, Lang syntax, OutputStream out) {
    source.write(
        new RdfEdit() {
          @Override
          public Node object(Quad quad) {
            Duri name = names.get(Citations.statement(quad));
            return name == null
                ? quad.getObject()
                : Terms.respell(quad.getObject(), name.toString());
          }
        },
        syntax,
        false,
        out);
  }

  /**
   * The statements that add the names, each in its link's graph.
   *
   * @param perSubject whether subjects have dates of their own, so that one link may get several
   *     names and each subject must say which is its own
   */
  Set<Quad> additions(boolean perSubject) {
    Set<Quad> additions = new LinkedHashSet<>();
    names.forEach(
        (statement, name) -> {
          Node graph = statement.getGraph();
          Node object = statement.getObject();
          Node link = object.isURI() ? object : NodeFactory.createURI(name.uri());
          Node pinned = NodeFactory.createURI(name.toString());
          additions.add(Quad.create(graph, link, URN.pinned.asNode(), pinned));
          if (perSubject) {
            additions.add(
                Quad.create(graph, statement.getSubject(), DCTerms.references.asNode(), pinned));
          }
        });
    return additions;
  }

  /** Writes the RDF and then the additions. The text stays as it is wherever that can be done. */
  static void add(RdfSource source, Set<Quad> additions, Lang syntax, OutputStream out) {
    Map<List<Node>, List<Triple>> waiting = new HashMap<>();
    additions.forEach(
        each ->
            waiting
                .computeIfAbsent(
                    List.of(
                        each.getGraph(),
                        each.getSubject().isBlank() ? each.getSubject() : Node.ANY),
                    key -> new ArrayList<>())
                .add(each.asTriple()));
    source.write(
        new RdfEdit() {
          @Override
          public List<Triple> additions(Quad quad) {
            Node graph = Citations.statement(quad).getGraph();
            return Stream.of(Node.ANY, quad.getSubject())
                .map(subject -> waiting.remove(List.of(graph, subject)))
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .toList();
          }

          @Override
          public Map<String, String> prefixes() {
            return Map.of("urn", URN.NS);
          }
        },
        syntax,
        false,
        out);
  }
}
