package dev.jenaurn.archive.rdf.internal.rdfa;

import dev.jenaurn.archive.rdf.internal.Budget;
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

  private final Host host;
  private final boolean isXml;
  private final Budget budget;
  private final List<Triple> triples = new ArrayList<>();

  private Rdfa(Document page, Budget budget) {
    this.host = Host.of(page);
    this.isXml = page.outputSettings().syntax() == Document.OutputSettings.Syntax.xml;
    this.budget = budget;
  }

  /**
   * Gives a page's triples to {@code out}.
   *
   * @param budget bounds what is held until the whole page has been seen
   */
  public static void read(Document page, String base, Consumer<Triple> out, Budget budget) {
    Rdfa rdfa = new Rdfa(page, budget);
    Names names = new Names(rdfa.host, base, budget);
    Step.Scope outside = new Step.Scope(names, "", names.document(), List.of(), Map.of());
    page.children().forEach(root -> rdfa.visit(root, outside, true));
    Patterns.expand(rdfa.triples, out, budget);
  }

  private void visit(Element element, Step.Scope outer, boolean isRoot) {
    Step step = new Step(element, host, isXml, outer, isRoot, this);
    Step.Scope scope = step.enter();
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
