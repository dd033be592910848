package dev.jenaurn.archive.rdf.internal.rdfa;

import dev.jenaurn.archive.rdf.internal.limit.ParseBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Reads RDFa 1.1 from HTML, XHTML or other XML. Vocabularies are not fetched or expanded. */
public final class Rdfa {
  static final String NS = "http://www.w3.org/ns/rdfa#";

  private final HostLanguage host;
  private final boolean isXml;
  private final ParseBudget budget;
  private final List<Triple> triples = new ArrayList<>();

  private Rdfa(Document page, ParseBudget budget) {
    this.host = HostLanguage.of(page);
    this.isXml = page.outputSettings().syntax() == Document.OutputSettings.Syntax.xml;
    this.budget = budget;
  }

  /**
   * Gives a page's triples to {@code out}.
   *
   * @param budget bounds what is held until the whole page has been seen
   */
  public static void read(Document page, String base, Consumer<Triple> out, ParseBudget budget) {
    Rdfa rdfa = new Rdfa(page, budget);
    NameScope names = new NameScope(rdfa.host, base, budget);
    ElementProcessor.Scope outside =
        new ElementProcessor.Scope(names, "", names.document(), List.of(), Map.of());
    page.children().forEach(root -> rdfa.visit(root, outside, true));
    PropertyCopying.expand(rdfa.triples, out, budget);
  }

  private void visit(Element element, ElementProcessor.Scope outer, boolean isRoot) {
    ElementProcessor step = new ElementProcessor(element, host, isXml, outer, isRoot, this);
    ElementProcessor.Scope scope = step.enter();
    for (Element child : element.children()) {
      visit(child, scope, false);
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
