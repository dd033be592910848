package dev.jenaurn.archive.rdf;

import dev.jenaurn.archive.rdf.internal.RdfDocument;
import dev.jenaurn.internal.text.References;
import dev.jenaurn.name.Uris;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.vocabulary.FOAF;

/** Finds the thing that a document describes, and a label for it. */
final class Interpreter {
  private static final String FOAF = "http://xmlns.com/foaf/0.1/";
  private static final String SCHEMA = "http://schema.org/";

  /** A way of saying what a page is about, in both directions. */
  private record Link(String toThing, String toPage) {}

  /** The most definite first. */
  private static final List<Link> LINKS =
      List.of(
          new Link(FOAF + "primaryTopic", FOAF + "isPrimaryTopicOf"),
          new Link(SCHEMA + "mainEntity", SCHEMA + "mainEntityOfPage"),
          new Link(SCHEMA + "about", SCHEMA + "subjectOf"));

  private static final List<String> LABELS =
      List.of(
          "http://www.w3.org/2004/02/skos/core#prefLabel",
          "http://www.w3.org/2000/01/rdf-schema#label",
          SCHEMA + "name",
          FOAF + "name",
          "http://purl.org/dc/terms/title",
          "http://purl.org/dc/elements/1.1/title",
          SCHEMA + "headline",
          "http://ogp.me/ns#title");

  private final RdfDocument document;
  private final Graph graph;
  private final String uri;
  private final List<String> addresses;

  /**
   * @param captured the URL that was captured, which redirects may have led to
   * @param uri the URI in the name
   */
  Interpreter(RdfDocument document, String captured, String uri) {
    this.document = document;
    this.graph = document.graph();
    this.uri = uri;
    this.addresses =
        Stream.of(uri, captured, document.base())
            .map(References::withoutFragment)
            .distinct()
            .toList();
  }

  Interpretation interpret() {
    List<Node> pages = pages();
    Optional<Node> thing =
        uri.contains("#") && !uri.endsWith("#") ? Optional.of(fragment()) : topic(pages);
    Optional<String> label =
        thing.flatMap(node -> label(List.of(node))).or(() -> label(pages)).or(document::title);
    return new Interpretation(label, thing.filter(Node::isURI).map(Node::getURI));
  }

  /** The fragment's IRI, in the spelling and under the address that the document uses for it. */
  private Node fragment() {
    String fragment = uri.substring(uri.indexOf('#'));
    return addresses.stream()
        .flatMap(address -> subjects().filter(isOneOf(List.of(address + fragment))))
        .findFirst()
        .orElseGet(() -> NodeFactory.createURI(uri));
  }

  /**
   * The nodes that stand for the document: its addresses, and what has one as its {@code
   * schema:url}. Pages often describe themselves as a blank node at the top of a script.
   */
  private List<Node> pages() {
    Predicate<Node> isHere =
        isOneOf(addresses.stream().flatMap(address -> Stream.of(address, address + "#")).toList());
    Stream<Node> named =
        Stream.concat(
            subjects(),
            LINKS.stream()
                .flatMap(link -> find(Node.ANY, link.toPage(), Node.ANY))
                .map(Triple::getObject));
    Stream<Node> located =
        find(Node.ANY, SCHEMA + "url", Node.ANY)
            .filter(triple -> isHere.test(asIri(triple.getObject())))
            .map(Triple::getSubject);
    Stream<Node> unnamed =
        LINKS.stream()
            .flatMap(link -> find(Node.ANY, link.toThing(), Node.ANY))
            .map(Triple::getSubject)
            .filter(node -> node.isBlank() && !graph.contains(Node.ANY, Node.ANY, node))
            .filter(node -> find(node, SCHEMA + "url", Node.ANY).findAny().isEmpty());
    return Stream.of(named.filter(node -> isHere.test(asIri(node))), located, unnamed)
        .flatMap(nodes -> nodes)
        .distinct()
        .toList();
  }

  private Optional<Node> topic(List<Node> pages) {
    for (Link link : LINKS) {
      Set<Node> things =
          pages.stream()
              .flatMap(
                  page ->
                      Stream.concat(
                          find(page, link.toThing(), Node.ANY).map(Triple::getObject),
                          find(Node.ANY, link.toPage(), page).map(Triple::getSubject)))
              .map(Interpreter::asIri)
              .filter(thing -> !thing.isLiteral())
              .collect(Collectors.toSet());
      if (!things.isEmpty()) {
        return things.size() == 1 ? things.stream().findFirst() : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private Optional<String> label(List<Node> nodes) {
    return LABELS.stream()
        .flatMap(
            property ->
                nodes.stream()
                    .flatMap(node -> find(node, property, Node.ANY))
                    .map(Triple::getObject)
                    .filter(value -> value.isLiteral() && !value.getLiteralLexicalForm().isBlank())
                    .min(
                        Comparator.comparing(Interpreter::languageRank)
                            .thenComparing(Node::getLiteralLexicalForm))
                    .stream())
        .findFirst()
        .map(value -> value.getLiteralLexicalForm().strip().replaceAll("\\s+", " "));
  }

  /** No language, then English, then the others in a fixed order. */
  private static String languageRank(Node literal) {
    String language = literal.getLiteralLanguage();
    return language.equals("en") || language.startsWith("en-") ? " " + language : language;
  }

  /** schema.org's context leaves {@code mainEntity} and {@code about} as strings. */
  private static Node asIri(Node node) {
    return node.isLiteral() && node.getLiteralLexicalForm().matches("(?:https?://|urn:)\\S+")
        ? NodeFactory.createURI(node.getLiteralLexicalForm())
        : node;
  }

  private static Predicate<Node> isOneOf(List<String> iris) {
    Set<String> normal = iris.stream().map(Interpreter::normalize).collect(Collectors.toSet());
    return node -> node.isURI() && normal.contains(normalize(node.getURI()));
  }

  private static String normalize(String iri) {
    return Uris.normalize(iri).orElse(iri);
  }

  private Stream<Node> subjects() {
    return graph.stream().map(Triple::getSubject).distinct();
  }

  /** Pages write schema.org's terms with http or with https. */
  private Stream<Triple> find(Node subject, String property, Node object) {
    return Stream.of(property, property.replace(SCHEMA, "https://schema.org/"))
        .distinct()
        .flatMap(iri -> graph.stream(subject, NodeFactory.createURI(iri), object));
  }
}
