package dev.jenaurn.archive.compare.internal.text;

import dev.jenaurn.internal.values.Words;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeFilter;

/** Cuts what a page shows into paragraphs, as a browser would lay it out without styles. */
final class Paragraphs implements NodeFilter {
  private static final Set<String> UNSEEN =
      Set.of(
          "head",
          "script",
          "style",
          "noscript",
          "template",
          "svg",
          "iframe",
          "object",
          "canvas",
          "video",
          "audio",
          "select",
          "textarea",
          "button",
          "rt",
          "rp");
  private static final Set<String> INLINE =
      Set.of(
          "a", "abbr", "b", "bdi", "bdo", "big", "cite", "code", "data", "del", "dfn", "em", "font",
          "i", "img", "ins", "kbd", "mark", "nobr", "q", "rb", "ruby", "s", "samp", "small", "span",
          "strike", "strong", "sub", "sup", "time", "tt", "u", "var", "wbr");
  private static final Pattern HIDING =
      Pattern.compile("(?i)display\\s*:\\s*none|visibility\\s*:\\s*hidden");

  /**
   * @param block the element that it stands in
   * @param size its letters, of which one in Chinese or Japanese counts as three
   * @param linked how much of that is inside links
   */
  record Paragraph(Element block, String text, int size, int linked) {}

  private final List<Paragraph> found = new ArrayList<>();
  private final Deque<Element> blocks = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();
  private int size;
  private int linked;
  private int links;

  private Paragraphs() {}

  static List<Paragraph> of(Element root) {
    Paragraphs paragraphs = new Paragraphs();
    root.filter(paragraphs);
    return paragraphs.found;
  }

  @Override
  public FilterResult head(Node node, int depth) {
    if (node instanceof TextNode words) {
      text.append(words.getWholeText());
      int letters = words.getWholeText().codePoints().map(Paragraphs::weight).sum();
      size += letters;
      linked += links > 0 ? letters : 0;
    } else if (node instanceof Element element) {
      if (depth > 0 && (UNSEEN.contains(element.normalName()) || isHidden(element))) {
        return FilterResult.SKIP_ENTIRELY;
      } else if (!INLINE.contains(element.normalName())) {
        endParagraph();
        blocks.push(element);
      }
      links += isLink(element) ? 1 : 0;
    }
    return FilterResult.CONTINUE;
  }

  @Override
  public FilterResult tail(Node node, int depth) {
    if (node instanceof Element element) {
      links -= isLink(element) ? 1 : 0;
      if (!INLINE.contains(element.normalName())) {
        endParagraph();
        blocks.pop();
      }
    }
    return FilterResult.CONTINUE;
  }

  private static int weight(int c) {
    if (!Character.isLetterOrDigit(c)) {
      return 0;
    }
    return c >= 0x2E80 ? 3 : 1;
  }

  private static boolean isLink(Element element) {
    return element.nameIs("a") && element.hasAttr("href");
  }

  /** Some sites hide the whole body until a script has run. */
  private static boolean isHidden(Element element) {
    return !element.nameIs("body")
        && !element.nameIs("html")
        && (element.hasAttr("hidden")
            || (element.hasAttr("style") && HIDING.matcher(element.attr("style")).find()));
  }

  private void endParagraph() {
    String words = size == 0 ? "" : Words.trim(StringUtils.normalizeSpace(text.toString()));
    // jsoup moves the markup inside a noscript of the head into the body, as text.
    if (size > 0 && !(words.startsWith("<") && blocks.element().nameIs("body"))) {
      found.add(
          new Paragraph(
              blocks.element(), Normalizer.normalize(words, Normalizer.Form.NFC), size, linked));
    }
    text.setLength(0);
    size = 0;
    linked = 0;
  }
}
