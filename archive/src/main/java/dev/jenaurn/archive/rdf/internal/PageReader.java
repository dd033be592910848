package dev.jenaurn.archive.rdf.internal;

import dev.jenaurn.archive.internal.page.Html;
import dev.jenaurn.archive.rdf.internal.limit.ParseBudget;
import dev.jenaurn.archive.rdf.internal.limit.RdfLimits;
import dev.jenaurn.archive.rdf.internal.limit.UnreadableRdf;
import dev.jenaurn.archive.rdf.internal.rdfa.Rdfa;
import dev.jenaurn.archive.rdf.internal.term.SchemaTerms;
import dev.jenaurn.internal.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Triple;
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
  private final TripleCollector out;
  private final List<String> warnings = new ArrayList<>();
  private int problems;
  private List<Element> placedScripts = List.of();

  PageReader(String text, boolean isXml, String url, RdfLimits limits) {
    this.text = text;
    this.isXml = isXml;
    this.url = url;
    this.limits = limits;
    this.out = new TripleCollector(limits);
  }

  RdfDocument read(ContextSource contexts) {
    Document page = Jsoup.parse(text, url, Html.parser(isXml));
    List<Element> elements = withData(page);
    String base = base(elements);
    readScripts(elements, base, contexts);
    Rdfa.read(
        page,
        elements,
        base,
        triple -> inBothSpellings(Quad.create(Quad.defaultGraphIRI, triple)),
        new ParseBudget(limits));
    Microdata.read(
        elements, base, out::triple, problem -> warn(() -> problem), new ParseBudget(limits));
    MetaTags.read(elements, url, base, out::triple);
    if (problems > MOST_WARNINGS) {
      warnings.add("and " + Words.count(problems - MOST_WARNINGS, "more broken part"));
    }
    return out.page(base, title(elements), warnings);
  }

  /** The few elements at which some reader starts, found in one pass. */
  private static List<Element> withData(Document page) {
    List<Element> found = new ArrayList<>();
    page.traverse(
        (node, depth) -> {
          if (node instanceof Element element && hasData(element)) {
            found.add(element);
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

  private String base(List<Element> elements) {
    for (Element element : elements) {
      if (element.nameIs("base") && element.hasAttr("href")) {
        Optional<String> base = Html.base(url, element);
        if (base.isEmpty()) {
          warn(() -> "its base \"" + element.attr("href") + "\" is no address, and is ignored");
        }
        return base.orElse(url);
      }
    }
    return url;
  }

  private Optional<String> title(List<Element> elements) {
    return elements.stream()
        .filter(
            element ->
                element.nameIs("title")
                    && (isXml || element.tag().namespace().equals(Parser.NamespaceHtml)))
        .findFirst()
        .map(element -> StringUtils.normalizeSpace(element.text()))
        .filter(words -> !words.isBlank());
  }

  private void readScripts(List<Element> elements, String base, ContextSource contexts) {
    JsonLdReader jsonLd = new JsonLdReader(contexts, this::inBothSpellings);
    List<Element> scripts = elements.stream().filter(PageScripts::isJsonLd).toList();
    for (int i = 0; i < scripts.size(); i++) {
      int index = i;
      String json = PageScripts.json(scripts.get(index));
      try {
        if (!json.isBlank()) {
          jsonLd.read(JsonText.parse(json), base);
        }
      } catch (UnreadableRdf e) {
        if (e.reason() == UnreadableRdf.Reason.TOO_LARGE) {
          throw e.within("in the script at line " + lineOfScript(index));
        }
        warn(() -> "the script at line " + lineOfScript(index) + " is left out: " + e.getMessage());
      }
    }
  }

  /** Tracking positions is slow, so it is done in a second parse, when one is needed. */
  private int lineOfScript(int index) {
    if (placedScripts.isEmpty()) {
      Document page = Jsoup.parse(text, "", Html.parser(isXml).setTrackPosition(true));
      placedScripts = page.stream().filter(PageScripts::isJsonLd).toList();
    }
    return placedScripts.get(index).sourceRange().start().lineNumber();
  }

  private void inBothSpellings(Quad written) {
    out.quad(written);
    Triple usual = SchemaTerms.respelled(written.asTriple());
    if (!usual.equals(written.asTriple())) {
      out.quad(Quad.create(written.getGraph(), usual));
    }
  }

  private void warn(Supplier<String> problem) {
    if (++problems <= MOST_WARNINGS) {
      warnings.add(problem.get());
    }
  }
}
