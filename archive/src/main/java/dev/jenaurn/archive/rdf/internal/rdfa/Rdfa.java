package dev.jenaurn.archive.rdf.internal.rdfa;

import dev.jenaurn.archive.internal.page.Html;
import dev.jenaurn.file.internal.RdfLimits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Reads RDFa 1.1 from HTML, XHTML or other XML. Vocabularies are not fetched or expanded. */
public final class Rdfa {
  static final String NS = "http://www.w3.org/ns/rdfa#";

  private final HostLanguage host;
  private final boolean isXml;
  private final RdfLimits.Budget budget;
  private final List<Triple> triples = new ArrayList<>();

  /** The elements that can make a triple, and those around them. Most of a page is neither. */
  private final Set<Element> relevant = Collections.newSetFromMap(new IdentityHashMap<>());

  private Rdfa(Document page, RdfLimits.Budget budget) {
    this.host = HostLanguage.of(page);
    this.isXml = page.outputSettings().syntax() == Document.OutputSettings.Syntax.xml;
    this.budget = budget;
  }

  /**
   * Gives a page's triples to {@code out}.
   *
   * @param elements at least those of the page that have one of RDFa's attributes for a predicate,
   *     a type or a vocabulary
   * @param budget bounds what is held until the whole page has been seen
   */
  public static void read(
      Document page,
      List<Element> elements,
      String base,
      Consumer<Triple> out,
      RdfLimits.Budget budget) {
    Rdfa rdfa = new Rdfa(page, budget);
    boolean anyTermCounts =
        rdfa.host == HostLanguage.XHTML
            || elements.stream().anyMatch(each -> each.hasAttr("vocab"));
    elements.stream()
        .filter(each -> makesTriples(each, anyTermCounts))
        .forEach(rdfa::markWithAncestors);
    NameScope names = new NameScope(rdfa.host, page.location(), base, budget);
    ElementProcessor.Scope outside =
        new ElementProcessor.Scope(names, "", names.document(), List.of(), Map.of());
    page.children().forEach(root -> rdfa.visit(root, outside, true));
    PropertyCopying.expand(rdfa.triples, out, budget);
  }

  /** Most uses of {@code rel}, such as {@code nofollow}, mean nothing without a vocabulary. */
  private static boolean makesTriples(Element element, boolean anyTermCounts) {
    for (Attribute attribute : element.attributes()) {
      boolean makes =
          switch (attribute.getKey()) {
            case "property", "typeof", "vocab" -> true;
            case "rel", "rev" ->
                anyTermCounts
                    || Html.tokens(attribute.getValue()).stream()
                        .anyMatch(NameScope::needsNoVocabulary);
            default -> false;
          };
      if (makes) {
        return true;
      }
    }
    return false;
  }

  private void markWithAncestors(Element element) {
    Element next = element;
    while (next != null && relevant.add(next)) {
      next = next.parent();
    }
  }

  private void visit(Element element, ElementProcessor.Scope outer, boolean isRoot) {
    ElementProcessor step = new ElementProcessor(element, host, isXml, outer, isRoot, this);
    ElementProcessor.Scope scope = step.enter();
    for (Element child = element.firstElementChild();
        child != null;
        child = child.nextElementSibling()) {
      if (!scope.incomplete().isEmpty() || relevant.contains(child)) {
        visit(child, scope, false);
      }
    }
    step.leave();
  }

  void emit(Node subject, Node predicate, Node object) {
    Triple triple = Triple.create(subject, predicate, object);
    count(triple);
    triples.add(triple);
  }

  void count(Triple triple) {
    budget.spend(triple);
  }
}
