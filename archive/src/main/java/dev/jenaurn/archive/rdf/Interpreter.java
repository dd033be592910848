package dev.jenaurn.archive.rdf;

import dev.jenaurn.archive.rdf.internal.RdfDocument;
import dev.jenaurn.archive.rdf.internal.term.Iris;
import dev.jenaurn.archive.rdf.internal.term.SchemaTerms;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.name.Uris;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.vocabulary.FOAF;
import org.apache.jena.vocabulary.DCTerms;
import org.apache.jena.vocabulary.RDF;

/** Finds the thing that a document describes, and a label for it. */
final class Interpreter {
  private static final String FOAF = "http://xmlns.com/foaf/0.1/";
  private static final String SCHEMA = SchemaTerms.NS;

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

  /** What a page is made for, as opposed to its author, its menus and the site that it is on. */
  private static final Pattern MAIN_TYPE =
      Pattern.compile(
          Pattern.quote(SCHEMA)
              + "(?:\\w*(?:Article|Posting|Event)|Book|Course|Dataset|Movie|Product|Recipe|Report|Thesis)");

  private static final Pattern DOI =
      Pattern.compile(
          "(?i)(?:doi:\\s*|info:doi/|https?://(?:dx\\.)?doi\\.org/)?(10\\.\\d{4,9}/\\S+)");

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
    Optional<Node> item = thing.isEmpty() && isUnlinked(pages) ? mainItem() : Optional.empty();
    Optional<String> label =
        label(thing.stream().toList())
            .or(() -> label(pages))
            .or(() -> label(item.stream().toList()))
            .or(document::title);
    Optional<String> subject =
        thing
            .or(() -> item.filter(node -> !pages.contains(node)))
            .filter(Node::isURI)
            .map(Node::getURI)
            .or(() -> thing.isEmpty() && isUnlinked(pages) ? doi(pages) : Optional.empty());
    return new Interpretation(label, subject);
  }

  /** Whether this is a web page that does not say outright what it is about. */
  private boolean isUnlinked(List<Node> pages) {
    return document.title().isPresent()
        && LINKS.stream().allMatch(link -> things(link, pages).isEmpty());
  }

  /** The page's one article, product or the like, if no other item has it as a property. */
  private Optional<Node> mainItem() {
    return only(
        graph.stream(Node.ANY, RDF.Nodes.type, Node.ANY)
            .filter(
                typed ->
                    typed.getObject().isURI()
                        && MAIN_TYPE.matcher(typed.getObject().getURI()).matches())
            .map(Triple::getSubject)
            .filter(node -> !graph.contains(Node.ANY, Node.ANY, node))
            .filter(
                node ->
                    find(node, SCHEMA + "url", Node.ANY)
                        .map(url -> asIri(url.getObject()))
                        .allMatch(isOneOf(addresses))));
  }

  /** A landing page gives the DOI of the work that it stands for as its own identifier. */
  private Optional<String> doi(List<Node> pages) {
    return only(
        pages.stream()
            .flatMap(page -> find(page, DCTerms.identifier.getURI(), Node.ANY))
            .map(Triple::getObject)
            .filter(Node::isLiteral)
            .map(identifier -> DOI.matcher(identifier.getLiteralLexicalForm()))
            .filter(Matcher::matches)
            .map(
                doi ->
                    "https://doi.org/"
                        + Iris.repair(doi.group(1)).replace("#", "%23").replace("?", "%3F")));
  }

  private static <T> Optional<T> only(Stream<T> candidates) {
    List<T> found = candidates.distinct().limit(2).toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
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
    return LINKS.stream()
        .map(link -> things(link, pages))
        .filter(things -> !things.isEmpty())
        .findFirst()
        .flatMap(things -> only(things.stream()));
  }

  private List<Node> things(Link link, List<Node> pages) {
    return pages.stream()
        .flatMap(
            page ->
                Stream.concat(
                    find(page, link.toThing(), Node.ANY).map(Triple::getObject),
                    find(Node.ANY, link.toPage(), page).map(Triple::getSubject)))
        .map(Interpreter::asIri)
        .filter(thing -> !thing.isLiteral())
        .toList();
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
