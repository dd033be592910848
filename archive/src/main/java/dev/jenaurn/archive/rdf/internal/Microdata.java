package dev.jenaurn.archive.rdf.internal;

import dev.jenaurn.archive.internal.page.Html;
import dev.jenaurn.archive.rdf.internal.term.Iris;
import dev.jenaurn.archive.rdf.internal.term.Literals;
import dev.jenaurn.archive.rdf.internal.term.SchemaTerms;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.internal.values.References;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Reads microdata by the W3C's note "Microdata to RDF", second edition. As search engines do, it
 * also reads an item that is the property of nothing, and {@code content} on any element.
 */
final class Microdata {
  /** The one vocabulary of the note's registry whose types do not show where it ends. */
  private static final String HCARD = "http://microformats.org/profile/hcard";

  private static final String REVERSE = "itemprop-reverse";

  /** An item that has been named, with the vocabulary of the item around it. */
  private record Item(Element element, Node subject, String vocabulary) {}

  private final String base;
  private final Consumer<Triple> out;
  private final Consumer<String> warnings;
  private final RdfLimits.Budget budget;
  private final IdentityHashMap<Element, Node> subjects = new IdentityHashMap<>();
  private final Deque<Item> unread = new ArrayDeque<>();
  private final Map<String, Element> byId = new HashMap<>();

  private Microdata(
      String base, Consumer<Triple> out, Consumer<String> warnings, RdfLimits.Budget budget) {
    this.base = base;
    this.out = out;
    this.warnings = warnings;
    this.budget = budget;
  }

  /** Gives the triples of the items among a page's elements to {@code out}. */
  static void read(
      List<Element> elements,
      String base,
      Consumer<Triple> out,
      Consumer<String> warnings,
      RdfLimits.Budget budget) {
    Microdata reader = new Microdata(base, out, warnings, budget);
    List<Element> items = elements.stream().filter(Microdata::isItem).toList();
    // The outermost come first, as they hand their vocabulary down.
    items.stream()
        .filter(item -> !item.hasAttr("itemprop") && !item.hasAttr(REVERSE))
        .forEach(reader::readFrom);
    items.forEach(reader::readFrom);
  }

  private static boolean isItem(Element element) {
    return element.hasAttr("itemscope");
  }

  /** Uses a queue, since {@code itemref} can chain items without end. */
  private void readFrom(Element item) {
    subjectOf(item, "");
    while (!unread.isEmpty()) {
      describe(unread.remove());
    }
  }

  private Node subjectOf(Element item, String vocabulary) {
    Node subject = subjects.get(item);
    if (subject == null) {
      subject = item.attr("itemid").isBlank() ? null : link(item, "itemid");
      subject = subject == null ? NodeFactory.createBlankNode() : subject;
      subjects.put(item, subject);
      unread.add(new Item(item, subject, vocabulary));
    }
    return subject;
  }

  private void describe(Item item) {
    List<String> types =
        Html.tokens(item.element().attr("itemtype")).stream()
            .map(SchemaTerms::respelled)
            .filter(References::hasScheme)
            .map(Iris::repair)
            .toList();
    types.forEach(type -> emit(item.subject(), RDF.Nodes.type, NodeFactory.createURI(type)));
    String vocabulary = types.isEmpty() ? item.vocabulary() : vocabularyOf(types.get(0));
    for (Element property : propertiesOf(item.element())) {
      Node value = isItem(property) ? subjectOf(property, vocabulary) : valueOf(property);
      if (value == null) {
        continue;
      }
      for (String name : Html.tokens(property.attr("itemprop"))) {
        emit(item.subject(), predicate(name, vocabulary), value);
      }
      for (String name : Html.tokens(value.isLiteral() ? "" : property.attr(REVERSE))) {
        emit(value, predicate(name, vocabulary), item.subject());
      }
    }
  }

  private void emit(Node subject, Node predicate, Node object) {
    Triple triple = SchemaTerms.respelled(Triple.create(subject, predicate, object));
    out.accept(triple);
    if (triple.getPredicate().hasURI(SchemaTerms.NS + "additionalType") && object.isURI()) {
      out.accept(Triple.create(subject, RDF.Nodes.type, triple.getObject()));
    }
  }

  private static String vocabularyOf(String type) {
    if (type.startsWith(SchemaTerms.NS)) {
      return SchemaTerms.NS;
    }
    if (type.startsWith(HCARD)) {
      return HCARD + "#";
    }
    int end = type.contains("#") ? type.indexOf('#') : type.lastIndexOf('/');
    return end < 0 ? type + "#" : type.substring(0, end + 1);
  }

  private Node predicate(String name, String vocabulary) {
    if (References.hasScheme(name)) {
      return NodeFactory.createURI(Iris.repair(name));
    }
    String namespace = vocabulary.isEmpty() ? base + "#" : vocabulary;
    return NodeFactory.createURI(namespace + Iris.repair(name).replace("#", "%23"));
  }

  /** The named elements inside an item and inside those that it refers to, up to other items. */
  private List<Element> propertiesOf(Element item) {
    Deque<Element> pending = new ArrayDeque<>(item.children());
    for (String id : Html.tokens(item.attr("itemref"))) {
      Element referred = withId(id, item.root());
      if (referred == null) {
        warnings.accept("an itemref names \"" + id + "\", which is the id of no element");
      } else {
        pending.add(referred);
      }
    }
    Set<Element> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    seen.add(item);
    List<Element> properties = new ArrayList<>();
    while (!pending.isEmpty()) {
      Element next = pending.remove();
      // Many items can refer to one large element, and cost time without making a triple.
      budget.spendCharacters(8);
      if (!seen.add(next)) {
        continue;
      }
      if (next.hasAttr("itemprop") || next.hasAttr(REVERSE)) {
        properties.add(next);
      }
      if (!isItem(next)) {
        for (Element child = next.firstElementChild();
            child != null;
            child = child.nextElementSibling()) {
          pending.add(child);
        }
      }
    }
    return properties;
  }

  private @Nullable Element withId(String id, Element page) {
    if (byId.isEmpty()) {
      page.stream().forEach(element -> byId.putIfAbsent(element.id(), element));
    }
    return byId.get(id);
  }

  private @Nullable Node valueOf(Element property) {
    if (property.hasAttr("content")) {
      return Literals.text(property.attr("content"), languageOf(property));
    }
    return switch (property.normalName()) {
      case "a", "area", "link" -> link(property, "href");
      case "audio", "embed", "iframe", "img", "source", "track", "video" -> link(property, "src");
      case "object" -> link(property, "data");
      case "data", "meter" -> Literals.number(property.attr("value"));
      case "time" ->
          Literals.time(
              property.hasAttr("datetime") ? property.attr("datetime") : property.wholeText(),
              languageOf(property));
      default -> Literals.text(property.wholeText(), languageOf(property));
    };
  }

  private @Nullable Node link(Element element, String attribute) {
    if (!element.hasAttr(attribute)) {
      return null;
    }
    return Iris.resolve(base, element.attr(attribute)).map(NodeFactory::createURI).orElse(null);
  }

  private static String languageOf(Element element) {
    for (Element outer = element; outer != null; outer = outer.parent()) {
      if (outer.hasAttr("xml:lang") || outer.hasAttr("lang")) {
        return outer.attr(outer.hasAttr("xml:lang") ? "xml:lang" : "lang");
      }
    }
    return "";
  }
}
