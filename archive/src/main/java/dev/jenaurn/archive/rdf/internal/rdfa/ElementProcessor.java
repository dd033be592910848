package dev.jenaurn.archive.rdf.internal.rdfa;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** The processing of one element. Numbers in comments are the steps of RDFa Core 1.1, 7.5. */
final class ElementProcessor {
  /**
   * What an element hands down to its children.
   *
   * @param incomplete the relations that wait for a subject below, each as the act of completing it
   * @param lists the lists of {@code object}
   */
  record Scope(
      NameScope names,
      String language,
      Node object,
      List<Consumer<Node>> incomplete,
      Map<Node, List<Node>> lists) {}

  private static final Node USES_VOCABULARY = NodeFactory.createURI(Rdfa.NS + "usesVocabulary");

  private final Element element;
  private final HostLanguage host;
  private final Scope outer;
  private final boolean isRoot;
  private final Rdfa out;
  private final NameScope names;
  private final String language;
  private final boolean links;

  /** The value of {@code resource}, {@code href} or {@code src}. */
  private final @Nullable Node target;

  private Node subject;
  private @Nullable Node object;
  private @Nullable Node typed;
  private boolean skip;
  private Map<Node, List<Node>> lists;
  private final Map<Node, Map<Node, List<Node>>> begun = new LinkedHashMap<>(0);

  ElementProcessor(
      Element element, HostLanguage host, boolean isXml, Scope outer, boolean isRoot, Rdfa out) {
    this.element = element;
    this.host = host;
    this.outer = outer;
    this.isRoot = isRoot;
    this.out = out;
    this.names = outer.names().at(element, isXml); // 2, 3
    this.language = language(); // 4
    this.links = hasLinks("rel") || hasLinks("rev");
    this.target = target();
    this.subject = isRoot ? names.document() : outer.object();
    this.lists = outer.lists();
  }

  /** Emits the element's triples. */
  Scope enter() {
    if (!element.attr("vocab").isBlank() && !names.vocabulary().isEmpty()) {
      out.emit(
          outer.names().document(), USES_VOCABULARY, NodeFactory.createURI(names.vocabulary()));
    }
    findResources();
    if (typed != null) { // 7
      for (Node type : names.all(NameScope.tokens(element.attr("typeof")))) {
        out.emit(typed, RDF.Nodes.type, type);
      }
    }
    if (isRoot || !subject.equals(outer.object())) { // 8
      lists = beginLists(subject);
    }
    List<Consumer<Node>> incomplete = relate();
    addProperties();
    if (skip) { // 13
      return new Scope(names, language, outer.object(), outer.incomplete(), lists);
    }
    outer.incomplete().forEach(relation -> relation.accept(subject)); // 12
    return object == null || object.equals(subject)
        ? new Scope(names, language, subject, incomplete, lists)
        : new Scope(names, language, object, incomplete, beginLists(object));
  }

  /** Emits the lists that began here, now that the children have filled them (14). */
  void leave() {
    begun.forEach(
        (owner, all) ->
            all.forEach((predicate, members) -> out.emit(owner, predicate, list(members))));
  }

  private Map<Node, List<Node>> beginLists(Node owner) {
    return begun.computeIfAbsent(owner, key -> new LinkedHashMap<>());
  }

  private Node list(List<Node> members) {
    Node rest = RDF.Nodes.nil;
    for (int i = members.size() - 1; i >= 0; i--) {
      Node cell = NodeFactory.createBlankNode();
      out.emit(cell, RDF.Nodes.first, members.get(i));
      out.emit(cell, RDF.Nodes.rest, rest);
      rest = cell;
    }
    return rest;
  }

  /** Steps 5 and 6. The subject starts as the parent's object. */
  private void findResources() {
    Node about = names.resource(element, "about");
    boolean hasType = element.hasAttr("typeof");
    boolean isNamed = about != null || isRoot;
    if (about != null) {
      subject = about;
    }
    if (links || (element.hasAttr("property") && !hasLiteral())) {
      object = links ? target : null;
      if (hasType && isNamed) {
        typed = subject;
      } else if (hasType) {
        typed = target == null ? NodeFactory.createBlankNode() : target;
        object = typed;
      }
      return;
    }
    if (about == null && target != null) {
      subject = target;
    } else if (!isNamed && hasType && !isHeadOrBody()) {
      subject = NodeFactory.createBlankNode();
    } else if (!isNamed && !hasType) {
      skip = !element.hasAttr("property");
    }
    typed = hasType ? subject : null;
  }

  /** Steps 9 and 10. */
  private List<Consumer<Node>> relate() {
    if (!links) {
      return List.of();
    }
    List<Consumer<Node>> relations = new ArrayList<>();
    names.predicates(linkTokens("rel")).forEach(predicate -> relations.add(relation(predicate)));
    for (Node predicate : names.predicates(linkTokens("rev"))) {
      relations.add(other -> out.emit(other, predicate, subject));
    }
    Node known = object;
    if (known == null) {
      object = NodeFactory.createBlankNode();
      return relations;
    }
    relations.forEach(relation -> relation.accept(known));
    return List.of();
  }

  /** Step 11. */
  private void addProperties() {
    List<Node> predicates = names.predicates(NameScope.tokens(element.attr("property")));
    if (predicates.isEmpty()) {
      return;
    }
    Node resource = links ? null : target;
    if (resource == null && !element.hasAttr("about")) {
      resource = typed;
    }
    Node value = PropertyValues.of(element, host, names, language, resource);
    predicates.forEach(predicate -> relation(predicate).accept(value));
  }

  private Consumer<Node> relation(Node predicate) {
    if (!element.hasAttr("inlist")) {
      return value -> out.emit(subject, predicate, value);
    }
    List<Node> list = lists.computeIfAbsent(predicate, key -> new ArrayList<>());
    return value -> {
      out.count(Triple.create(subject, predicate, value));
      list.add(value);
    };
  }

  private String language() {
    if (element.hasAttr("xml:lang")) {
      return element.attr("xml:lang");
    }
    return host != HostLanguage.XML && element.hasAttr("lang")
        ? element.attr("lang")
        : outer.language();
  }

  private @Nullable Node target() {
    Node resource = names.resource(element, "resource");
    if (resource == null) {
      resource = names.iri(element, "href");
    }
    return resource == null ? names.iri(element, "src") : resource;
  }

  private boolean hasLinks(String attribute) {
    return element.hasAttr(attribute)
        && (!dropsTerms() || linkTokens(attribute).findAny().isPresent());
  }

  private Stream<String> linkTokens(String attribute) {
    return NameScope.tokens(element.attr(attribute))
        .filter(token -> !dropsTerms() || token.contains(":"));
  }

  /** Beside {@code property}, HTML's own link types such as {@code nofollow} are not RDFa. */
  private boolean dropsTerms() {
    return host == HostLanguage.HTML && element.hasAttr("property");
  }

  private boolean hasLiteral() {
    return element.hasAttr("content") || element.hasAttr("datatype");
  }

  private boolean isHeadOrBody() {
    return host != HostLanguage.XML && (element.nameIs("head") || element.nameIs("body"));
  }
}
