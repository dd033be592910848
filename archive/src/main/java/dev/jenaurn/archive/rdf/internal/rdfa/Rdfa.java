package dev.jenaurn.archive.rdf.internal.rdfa;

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
  private final Consumer<Triple> counter;
  private final List<Triple> triples = new ArrayList<>();

  private Rdfa(Document page, Consumer<Triple> counter) {
    this.host = Host.of(page);
    this.isXml = page.outputSettings().syntax() == Document.OutputSettings.Syntax.xml;
    this.counter = counter;
  }

  /**
   * Gives a page's triples to {@code out}.
   *
   * @param counter is shown each triple that is held back until the end, and may refuse it
   */
  public static void read(
      Document page, String base, Consumer<Triple> out, Consumer<Triple> counter) {
    Rdfa rdfa = new Rdfa(page, counter);
    Names names = new Names(rdfa.host, base);
    Step.Scope outside = new Step.Scope(names, "", names.document(), List.of(), Map.of());
    page.children().forEach(root -> rdfa.visit(root, outside, true));
    Patterns.expand(rdfa.triples, out, counter);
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
    counter.accept(triple);
  }
}
