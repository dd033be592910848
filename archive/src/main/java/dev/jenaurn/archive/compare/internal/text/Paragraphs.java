package dev.jenaurn.archive.compare.internal.text;

import dev.jenaurn.archive.internal.page.Html;
import dev.jenaurn.internal.values.Percent;
import dev.jenaurn.internal.values.Words;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeFilter;
import org.jspecify.annotations.Nullable;

/** Cuts what a page has to show into paragraphs, as a browser would lay it out without styles. */
final class Paragraphs implements NodeFilter {
  private static final Set<String> UNSEEN =
      Set.copyOf(
          Html.tokens(
              "head script style template title desc iframe object canvas video audio select rt rp"));
  private static final Set<String> INLINE =
      Set.copyOf(
          Html.tokens(
              """
              a abbr b bdi bdo big cite code data del dfn em font i img ins kbd mark nobr q rb ruby s
              samp small span strike strong sub sup time tt u var wbr relative-time time-ago"""));
  private static final Set<String> EMBEDDING = Set.of("iframe", "object", "embed");
  private static final Set<String> STRUCK_OUT = Set.of("del", "s", "strike");
  private static final Pattern HIDING_STYLE =
      Pattern.compile("(?i)display\\s*:\\s*none|visibility\\s*:\\s*hidden");
  private static final Pattern HIDING_CLASS =
      Pattern.compile("(?i)sr-only|visually-?hidden|screen-?reader");

  /**
   * The last step of a path, with any version before it, if its extension is not that of a page or
   * a picture.
   */
  private static final Pattern FILE =
      Pattern.compile(
          "(?i)(?!mailto:|javascript:)(?:[a-z]+:)?+(?://[^/]*+)?+(?:[^?#]*?/)??((?:v?\\d[\\d.-]*/)*(?!(?:index|feed|rss|atom)\\.xml)[^/?#:]+\\.(?![sx]?html?\\b|php|aspx?\\b|jsp|cfm|cgi|do\\b|action|jpe?g|png|gif|webp|svg|avif|com\\b|org\\b|md\\b)[a-z7][a-z0-9]{0,6})(?:/content)?(?:[?#].*)?");

  /**
   * @param block the element that it stands in
   * @param steady its text without what changes by itself
   * @param size its letters, of which one in Chinese or Japanese counts as three
   * @param linked how much of that is inside links to pages
   * @param hasFile whether it links to a file
   */
  record Paragraph(
      Element block, String text, String steady, int size, int linked, boolean hasFile) {
    boolean isLinks() {
      return !hasFile && linked > 0 && 2 * linked >= size;
    }
  }

  private final List<Paragraph> found = new ArrayList<>();
  private final Deque<Element> blocks = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();
  private final StringBuilder steady = new StringBuilder();
  private int size;
  private int linked;
  private boolean hasFile;
  private @Nullable Element link;

  /** The element whose text has been given its steady form as a whole. */
  private @Nullable Element time;

  private Paragraphs() {}

  static List<Paragraph> of(Element root) {
    Paragraphs paragraphs = new Paragraphs();
    root.filter(paragraphs);
    return paragraphs.found;
  }

  /** The name of the file that an address leads to; empty for a page or a picture. */
  static Optional<String> fileName(String address) {
    Matcher file = FILE.matcher(address.strip());
    return address.length() < 2000 && file.matches()
        ? Optional.of(Percent.decode(file.group(1)))
        : Optional.empty();
  }

  @Override
  public FilterResult head(Node node, int depth) {
    if (node instanceof TextNode words) {
      add(words.getWholeText(), node);
    } else if (node instanceof Element element) {
      if (EMBEDDING.contains(element.normalName())) {
        Optional<String> file = fileName(Html.embeddedIn(element));
        file.ifPresent(name -> mark(" <" + name + ">"));
        hasFile |= file.isPresent();
      }
      if (UNSEEN.contains(element.normalName())) {
        return FilterResult.SKIP_ENTIRELY;
      } else if (isBlock(element)) {
        endParagraph();
        blocks.push(element);
      }
      if (element.nameIs("a") && element.hasAttr("href")) {
        link = fileName(element.attr("href")).isPresent() ? null : element;
        hasFile |= link == null;
      } else if (element.nameIs("img")
          && blocks.element().nameIs("td")
          && !blocks.element().hasText()) {
        add(element.attr("alt"), element);
      } else if (STRUCK_OUT.contains(element.normalName()) && element.hasText()) {
        mark("(struck out: ");
      } else if (element.nameIs("sup")
          && !text.isEmpty()
          && Character.isDigit(text.charAt(text.length() - 1))) {
        mark("^");
      } else if (time == null) {
        SelfChanging.dateOf(element)
            .ifPresent(
                date -> {
                  steady.append(date);
                  time = element;
                });
      }
    }
    return FilterResult.CONTINUE;
  }

  /** Puts into the text what markup alone says. */
  private void mark(String words) {
    text.append(words);
    steady.append(words);
  }

  private void add(String words, Node place) {
    text.append(words);
    if (time == null) {
      steady.append(SelfChanging.withoutCounts(words, place));
    }
    int letters = words.codePoints().map(Paragraphs::weight).sum();
    size += letters;
    linked += link == null ? 0 : letters;
  }

  @Override
  public FilterResult tail(Node node, int depth) {
    if (node instanceof Element element) {
      time = element.equals(time) ? null : time;
      if (element.equals(link)) {
        link = null;
      } else if (element.nameIs("a")) {
        // "Download" may come to lead to another file.
        fileName(element.attr("href"))
            .filter(name -> text.indexOf(name) < 0)
            .ifPresent(name -> mark(" <" + name + ">"));
      } else if (STRUCK_OUT.contains(element.normalName()) && element.hasText()) {
        mark(")");
      }
      if (isBlock(element)) {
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

  private static boolean isBlock(Element element) {
    return !INLINE.contains(element.normalName()) || isHidden(element);
  }

  static boolean isHidden(Element element) {
    return element.nameIs("noscript")
        || (element.attributesSize() > 0
            && !element.attr("role").equals("tabpanel")
            && ((element.hasAttr("hidden") && !element.attr("hidden").equals("until-found"))
                || HIDING_STYLE.matcher(element.attr("style")).find()
                || HIDING_CLASS.matcher(element.className()).find()));
  }

  private void endParagraph() {
    String words = tidy(text);
    // jsoup moves the markup inside a noscript of the head into the body, as text.
    if (!words.isEmpty()
        && !(words.startsWith("<") && !hasFile && blocks.element().nameIs("body"))) {
      found.add(
          new Paragraph(
              blocks.element(), words, SelfChanging.steady(tidy(steady)), size, linked, hasFile));
    }
    text.setLength(0);
    steady.setLength(0);
    size = 0;
    linked = 0;
    hasFile = false;
  }

  /** Fonts of icons use private characters, which mean nothing without them. */
  private static String tidy(StringBuilder text) {
    String words = Words.trim(StringUtils.normalizeSpace(text.toString()));
    return words.codePoints().allMatch(c -> Character.getType(c) == Character.PRIVATE_USE)
        ? ""
        : Normalizer.normalize(words, Normalizer.Form.NFC);
  }
}
