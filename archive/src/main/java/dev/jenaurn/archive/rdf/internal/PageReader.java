package dev.jenaurn.archive.rdf.internal;

import dev.jenaurn.archive.internal.page.Html;
import dev.jenaurn.archive.rdf.internal.rdfa.Rdfa;
import dev.jenaurn.archive.rdf.internal.term.SchemaTerms;
import dev.jenaurn.file.JsonLdContexts;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.file.internal.Payload;
import dev.jenaurn.file.internal.RdfEdit;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.internal.values.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.core.Quad;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/**
 * Reads the JSON-LD, RDFa, microdata and meta tags of one page. Nobody can mend an archived page,
 * so a broken part is left out with a warning, and the rest is read.
 */
final class PageReader {
  private static final int MOST_WARNINGS = 20;
  private static final Set<String> DATA_ELEMENTS =
      new HashSet<>(List.of("base", "title", "script", "meta"));
  private static final Set<String> DATA_ATTRIBUTES =
      new HashSet<>(List.of("property", "typeof", "vocab", "rel", "rev", "itemscope"));

  private final String text;
  private final boolean isXml;
  private final String url;
  private final RdfLimits limits;
  private final RdfLimits.Budget budget;
  private final Document page;
  private final List<Element> elements;
  private final RdfDocument document;
  private final StreamRDF out;

  private int problems;
  private List<Element> placedScripts = List.of();

  PageReader(Payload body, boolean isXml) {
    this.text = isXml ? body.xmlWithoutDtd() : body.soundText();
    this.isXml = isXml;
    this.url = body.base();
    this.limits = body.limits();
    this.budget = limits.budget();
    this.page = Jsoup.parse(text, url, Html.parser(isXml));
    this.elements = withData(page);
    this.document =
        RdfDocument.empty(baseElement().flatMap(base -> Html.base(url, base)).orElse(url), title());
    this.out = document.filling();
  }

  RdfDocument read(JsonLdContexts contexts) {
    String base = document.base();
    baseElement()
        .filter(element -> Html.base(url, element).isEmpty())
        .ifPresent(
            element ->
                warn(
                    () ->
                        "its base \"" + element.attr("href") + "\" is no address, and is ignored"));
    readScripts(base, contexts);
    Rdfa.read(page, elements, base, triple -> inBothSpellings(triple, this::add), limits.budget());
    Microdata.read(elements, base, this::add, problem -> warn(() -> problem), limits.budget());
    MetaTags.read(elements, url, base, this::add);
    if (problems > MOST_WARNINGS) {
      document.warnings().add("and " + Words.count(problems - MOST_WARNINGS, "more broken part"));
    }
    return document;
  }

  private void add(Triple triple) {
    budget.spend(triple);
    out.triple(triple);
  }

  /** The few elements at which some reader starts, found in one pass. */
  private static List<Element> withData(Document page) {
    List<Element> found = new ArrayList<>();
    page.traverse(
        (node, depth) -> {
          if (node instanceof Element element) {
            // What a template holds is no part of the page, until a script copies it there.
            if (element.nameIs("template")) {
              element.empty();
            }
            if (hasData(element)) {
              found.add(element);
            }
          }
        });
    return found;
  }

  private static boolean hasData(Element element) {
    if (element.attributesSize() > 0) {
      for (Attribute attribute : element.attributes()) {
        if (DATA_ATTRIBUTES.contains(attribute.getKey())) {
          return true;
        }
      }
    }
    return DATA_ELEMENTS.contains(element.normalName());
  }

  private Optional<Element> baseElement() {
    return elements.stream()
        .filter(element -> element.nameIs("base") && element.hasAttr("href"))
        .findFirst();
  }

  private Optional<String> title() {
    return elements.stream()
        .filter(
            element ->
                element.nameIs("title")
                    && (isXml || element.tag().namespace().equals(Parser.NamespaceHtml)))
        .findFirst()
        .map(element -> StringUtils.normalizeSpace(element.text()))
        .filter(words -> !words.isBlank());
  }

  private void readScripts(String base, JsonLdContexts contexts) {
    StreamRDF statements =
        RdfEdit.eachQuad(
            quad ->
                inBothSpellings(
                    quad.asTriple(),
                    triple -> RdfEdit.send(Quad.create(quad.getGraph(), triple), out)));
    List<Element> scripts = elements.stream().filter(PageScripts::isJsonLd).toList();
    for (int i = 0; i < scripts.size(); i++) {
      int index = i;
      Supplier<String> script = () -> "the script at line " + lineOfScript(index);
      String json = PageScripts.json(scripts.get(index));
      try {
        if (!json.isBlank()) {
          Payload.readScript(
              json,
              base,
              contexts,
              budget,
              doubt -> warn(() -> script.get() + ": " + doubt),
              statements);
        }
      } catch (RdfFileException e) {
        if (e.reason() == RdfFileException.Reason.TOO_LARGE) {
          throw DocumentCache.within("in " + script.get(), e);
        }
        warn(() -> script.get() + " is left out: " + e.problem());
      }
    }
  }

  /** Tracking positions is slow, so it is done in a second parse, when one is needed. */
  private int lineOfScript(int index) {
    if (placedScripts.isEmpty()) {
      Document placed = Jsoup.parse(text, "", Html.parser(isXml).setTrackPosition(true));
      placedScripts = withData(placed).stream().filter(PageScripts::isJsonLd).toList();
    }
    return placedScripts.get(index).sourceRange().start().lineNumber();
  }

  private static void inBothSpellings(Triple written, Consumer<Triple> out) {
    out.accept(written);
    Triple usual = SchemaTerms.respelled(written);
    if (!usual.equals(written)) {
      out.accept(usual);
    }
  }

  private void warn(Supplier<String> problem) {
    if (++problems <= MOST_WARNINGS) {
      document.warnings().add(problem.get());
    }
  }
}
