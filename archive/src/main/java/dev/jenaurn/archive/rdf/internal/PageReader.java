package dev.jenaurn.archive.rdf.internal;

import dev.jenaurn.archive.rdf.internal.limit.ParseBudget;
import dev.jenaurn.archive.rdf.internal.limit.RdfLimits;
import dev.jenaurn.archive.rdf.internal.limit.UnreadableRdf;
import dev.jenaurn.archive.rdf.internal.rdfa.Rdfa;
import dev.jenaurn.archive.rdf.internal.term.Iris;
import dev.jenaurn.internal.text.References;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** Reads the JSON-LD scripts and the RDFa of a page. jsoup reads no DTD and fetches nothing. */
final class PageReader {
  /** What authors put around a script to hide it from old browsers or from XML. */
  private static final Pattern OPENING_GUARDS =
      Pattern.compile("\\A(?:\\s*+(?:<!--|<!\\[CDATA\\[|//|/\\*|\\*/)){0,8}");

  private static final Pattern CLOSING_GUARDS =
      Pattern.compile("(?:\\s*+(?:-->|]]>|//|/\\*|\\*/|;)){1,8}\\s*+\\z");

  /** Deeper elements become siblings, as in browsers: old pages leave thousands of tags open. */
  private static final int MAX_DEPTH = 512;

  private PageReader() {}

  static RdfDocument read(
      String text, boolean isXml, String url, ContextSource contexts, RdfLimits limits) {
    Document page = Jsoup.parse(text, url, parser(isXml));
    String base =
        Optional.ofNullable(page.selectFirst("base[href]"))
            .flatMap(element -> Iris.resolve(url, element.attr("href")))
            .map(References::withoutFragment)
            .orElse(url);
    TripleCollector out = new TripleCollector(limits);
    JsonLdReader jsonLd = new JsonLdReader(contexts, out);
    int index = 0;
    for (Element script : page.getElementsByTag("script")) {
      String type = script.attr("type").strip().toLowerCase(Locale.ROOT);
      String json = type.startsWith("application/ld+json") ? json(script) : "";
      try {
        if (!json.isBlank()) {
          jsonLd.read(JsonText.parse(json), base);
        }
      } catch (UnreadableRdf e) {
        throw e.within("in the script at line " + lineOfScript(text, isXml, index));
      }
      index++;
    }
    Rdfa.read(page, base, out::triple, new ParseBudget(limits));
    Optional<String> title =
        Optional.ofNullable(page.selectFirst(isXml ? "title" : "title:not(svg title)"))
            .map(element -> StringUtils.normalizeSpace(element.text()))
            .filter(words -> !words.isBlank());
    return out.document(base, title);
  }

  private static Parser parser(boolean isXml) {
    return (isXml ? Parser.xmlParser() : Parser.htmlParser()).setMaxDepth(MAX_DEPTH);
  }

  /** Tracking positions is slow, so it is done in a second parse, when one is needed. */
  private static int lineOfScript(String text, boolean isXml, int index) {
    Document page = Jsoup.parse(text, "", parser(isXml).setTrackPosition(true));
    return page.getElementsByTag("script").get(index).sourceRange().start().lineNumber();
  }

  private static String json(Element script) {
    String text = script.wholeText().isBlank() ? script.data() : script.wholeText();
    text = OPENING_GUARDS.matcher(text).replaceFirst("").stripTrailing();
    int tail = Math.max(0, text.length() - 64);
    return withEscapedBreaks(
        text.substring(0, tail) + CLOSING_GUARDS.matcher(text.substring(tail)).replaceFirst(""));
  }

  /** Templates put raw line breaks and tabs into strings, and search engines accept them. */
  private static String withEscapedBreaks(String json) {
    StringBuilder out = new StringBuilder(json.length());
    boolean inString = false;
    boolean escaped = false;
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (inString && c < ' ') {
        out.append("\\u%04x".formatted((int) c));
      } else {
        out.append(c);
      }
      inString ^= c == '"' && !escaped;
      escaped = c == '\\' && !escaped;
    }
    return out.toString();
  }
}
