package dev.jenaurn.archive.compare.internal.text;

import dev.jenaurn.archive.compare.internal.text.Paragraphs.Paragraph;
import dev.jenaurn.archive.internal.page.Html;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Tells which paragraphs of a page are shown to be its site's frame. All others count.
 *
 * <p>A landmark of HTML or ARIA shows it, unless it belongs to the article. A class or an id shows
 * it only along with the structure, since sections are called "recommendations" and wrappers
 * "has-sidebar".
 */
final class SiteFrame {
  /** Where a paragraph stands, from the most to the least weight. */
  enum Zone {
    /** All counts. */
    CONTENT,
    /** Beside the article. All counts but links to other pages. */
    MARGIN,
    /** A column of the site's. Only data counts, as landing pages keep their licence there. */
    COLUMN,
    FRAME,
    HIDDEN
  }

  private static final Set<String> FRAME_KINDS =
      Set.copyOf(
          Html.tokens("nav navigation menu menubar search dialog alertdialog toolbar tooltip"));
  private static final Pattern NEVER_CONTENT =
      words(
          "ads?|adverts?|advertis\\w+|modal|dialog|popup|dropdown|comments|comment-?(?:list|form)|disqus|breadcrumbs?|(?:cookies?|consent)-?(?:banner|bar|notice|law|message)");
  private static final Pattern MENU =
      words(
          "(?:top|main|sub|site|global|g)?(?:nav(?:i|bar|igation)?|menus?)|pagination|pager|toolbar|toc|share|sharing|social|newsletter");
  private static final Pattern SITE_EDGE =
      words(
          "(?<!(?:card|panel|table|section|post|entry|article)-)(?:site|page|global)?foot(?:er)?(?!-?note)|masthead|(?:site|global)-?header|^header$");
  private static final Pattern BESIDE =
      words(
          "side(?:bar)?|aside|rail|widgets?|related|recommend\\w*|popular|trending|sponsor\\w*|promo\\w*|subscri\\w+|cookies?|consent|copyright");
  private static final Pattern NOTE =
      words("\\w*notes?|alert|warning|caution|admonition|correction|retract\\w*|doc-\\w+");
  private static final Pattern STATISTICS = words("stats|metrics");
  private static final Pattern USE = Pattern.compile("(?i)\\b(?:views|downloads)\\b");

  /** Publishers put these wherever their software has room. */
  private static final Pattern RETRACTION =
      Pattern.compile(
          "(?i)^\\W*(?:corrections?|errat(?:um|a)|retraction|retracted|withdrawn)\\b.{20}|(?:been|was) (?:retracted|withdrawn)");

  private static final Pattern LICENCE =
      Pattern.compile("(?i)\\b(?:licen[cs]e[ds]?|cc[ -]?(?:by|0)|creative commons)\\b");
  private static final Pattern VERSION =
      Pattern.compile(
          "(?i)\\b(?:versions?(?! \\p{L})|doi|v\\d+(?:\\.\\d+)+|\\d+\\.\\d+\\.\\d+)\\b");

  /** A paragraph with fewer letters than this is more likely a label than prose. */
  private static final int LABEL = 30;

  /** The letters in an element: all, those in links to pages, and those of prose. */
  private record Mass(int size, int linked, int prose) {
    static final Mass NONE = new Mass(0, 0, 0);

    Mass plus(Mass other) {
      return new Mass(size + other.size, linked + other.linked, prose + other.prose);
    }

    boolean isLinks() {
      return 5 * linked >= 2 * size;
    }
  }

  private final Map<Element, Mass> masses = new HashMap<>();
  private final Map<Element, Zone> zones = new HashMap<>();
  private final Mass whole;
  private final @Nullable Element main;
  private final @Nullable Element headline;

  /** The elements around the main one and around the headline. */
  private final Set<Element> wrappers = new HashSet<>();

  SiteFrame(Document page, List<Paragraph> paragraphs) {
    for (Paragraph each : paragraphs) {
      Mass mass = new Mass(each.size(), each.linked(), isProse(each) ? each.size() : 0);
      for (Element element = each.block(); element != null; element = element.parent()) {
        masses.merge(element, mass, Mass::plus);
      }
    }
    whole = mass(page);
    main =
        page.select("main, [role=main]").stream()
            .max(Comparator.comparingInt(each -> mass(each).size()))
            .filter(each -> mass(each).size() > 0)
            .orElse(null);
    // Many sites put their own name in the first h1.
    headline =
        page.select("h1").stream()
            .filter(
                h1 ->
                    mass(h1).size() > 0
                        && h1.closest("nav, footer, aside, dialog, [role=dialog], .modal, noscript")
                            == null)
            .min(
                Comparator.comparing(
                    h1 -> mass(h1).isLinks() ? 2 : isSiteHeader(h1.closest("header")) ? 1 : 0))
            .filter(h1 -> !mass(h1).isLinks() || !isSiteHeader(h1.closest("header")))
            .orElse(null);
    Stream.of(main, headline)
        .filter(Objects::nonNull)
        .forEach(
            inner -> {
              wrappers.add(inner);
              wrappers.addAll(inner.parents());
            });
  }

  private static Pattern words(String choices) {
    return Pattern.compile("(?<![a-z])(?:" + choices + ")(?![a-z])", Pattern.MULTILINE);
  }

  private static boolean isProse(Paragraph paragraph) {
    return paragraph.size() - paragraph.linked() >= 2 * LABEL && !paragraph.isLinks();
  }

  private static boolean isSiteHeader(@Nullable Element header) {
    return header != null && header.closest("main, [role=main], article, section") == null;
  }

  private Mass mass(Element element) {
    return masses.getOrDefault(element, Mass.NONE);
  }

  /** The text of the page's own heading. */
  String headline() {
    return headline == null ? "" : headline.text();
  }

  /** For each paragraph, {@code CONTENT}, {@code FRAME} or {@code HIDDEN}. */
  List<Zone> judge(List<Paragraph> paragraphs) {
    List<Zone> verdicts = new ArrayList<>();
    boolean isAbove = headline != null;
    boolean followsDatum = false;
    for (Paragraph each : paragraphs) {
      Zone zone = zoneOf(each.block());
      isAbove &= !each.block().equals(headline) && !each.block().parents().contains(headline);
      boolean isDatum = zone != Zone.FRAME && isDatum(each);
      boolean isData = each.hasFile() || isDatum || followsDatum;
      boolean isMenuItem =
          each.isLinks()
              && ((isAbove && each.size() < LABEL && !isListed(each))
                  || isOutsideMain(each.block()));
      boolean counts =
          switch (zone) {
            case CONTENT -> !isMenuItem || isDatum;
            case MARGIN -> isData || !each.isLinks() || isListed(each);
            case COLUMN -> isData || isListed(each);
            case FRAME ->
                each.hasFile()
                    && !isAbove
                    && !isOutsideMain(each.block())
                    && each.block().closest("nav, footer, [id*=footer], [class*=footer]") == null;
            case HIDDEN -> false;
          };
      counts |= zone != Zone.HIDDEN && !each.isLinks() && RETRACTION.matcher(each.text()).find();
      verdicts.add(counts ? Zone.CONTENT : zone == Zone.HIDDEN ? zone : Zone.FRAME);
      followsDatum = isDatum && each.size() < LABEL / 2 && !each.isLinks();
    }
    return verdicts;
  }

  /** A link to a version leads to another page than this. */
  private static boolean isDatum(Paragraph paragraph) {
    return paragraph.size() < 4 * LABEL
        && (LICENCE.matcher(paragraph.text()).find()
            || (!paragraph.isLinks() && VERSION.matcher(paragraph.text()).find()));
  }

  /**
   * Whether it is a value in a table or a list of terms, and not in a table that lays a page out.
   */
  private boolean isListed(Paragraph paragraph) {
    Element row = paragraph.block().closest("tr, dl");
    return row != null
        && (row.nameIs("dl") || row.childrenSize() > 1)
        && !mass(row).isLinks()
        && mass(row).size() < 30 * LABEL;
  }

  private boolean isOutsideMain(Element element) {
    return main != null
        && !element.equals(main)
        && !element.parents().contains(main)
        && element.closest("article, main ~ section") == null;
  }

  private Zone zoneOf(@Nullable Element element) {
    if (element == null
        || element.nameIs("body")
        || element.nameIs("html")
        || element instanceof Document) {
      return Zone.CONTENT;
    }
    Zone known = zones.get(element);
    if (known == null) {
      Zone outer = zoneOf(element.parent());
      boolean isNote =
          outer == Zone.COLUMN && element.closest("article") != null && isNote(element);
      known = isNote ? Zone.CONTENT : ObjectUtils.max(outer, ownZone(element));
      zones.put(element, known);
    }
    return known;
  }

  private Zone ownZone(Element element) {
    Mass own = mass(element);
    boolean holdsMost =
        2 * (own.size() - own.linked()) > whole.size() - whole.linked()
            && own.size() - own.linked() > 5 * LABEL;
    if (Paragraphs.isHidden(element)) {
      // Some sites hide the whole article until a script has run.
      return holdsMost
              && own.prose() > 10 * LABEL
              && (wrappers.contains(element)
                  || wrappers.isEmpty()
                  || 10 * own.size() > 8 * whole.size())
          ? Zone.CONTENT
          : Zone.HIDDEN;
    }
    // A tag that is never closed takes in the rest of the page.
    boolean isUnclosed =
        holdsMost && own.prose() > 15 * LABEL && 10 * own.prose() > 9 * whole.prose();
    // A page may be nothing but a list of links.
    boolean isAllOfMain =
        main != null
            && mass(main).prose() == 0
            && !isOutsideMain(element)
            && 2 * own.size() > mass(main).size();
    if (wrappers.contains(element) || isUnclosed || isAllOfMain) {
      return Zone.CONTENT;
    }
    String kind = element.hasAttr("role") ? element.attr("role") : element.normalName();
    String names = names(element);
    if (FRAME_KINDS.contains(kind)
        || element.nameIs("nav")
        || NEVER_CONTENT.matcher(names).find()
        || isControl(element)) {
      return Zone.FRAME;
    } else if (STATISTICS.matcher(names).find()
        && own.prose() == 0
        && !holdsMost
        && USE.matcher(element.text()).find()) {
      return Zone.FRAME;
    } else if (kind.equals("contentinfo")) {
      return Zone.FRAME;
    } else if (kind.equals("banner") || (element.nameIs("header") && isSiteHeader(element))) {
      return Zone.COLUMN;
    } else if (holdsMost && !element.nameIs("footer")) {
      return Zone.CONTENT;
    } else if (element.nameIs("footer") || SITE_EDGE.matcher(names).find()) {
      return footer(element);
    } else if (MENU.matcher(names).find()) {
      boolean isSection = element.is(":has(> h2 ~ p, > h3 ~ p):not(:has(a, button, input))");
      return own.isLinks()
              || (own.prose() == 0 && element.selectFirst("td + td") == null && !isSection)
          ? Zone.FRAME
          : Zone.MARGIN;
    } else if (isNote(element)) {
      return Zone.CONTENT;
    }
    return element.nameIs("aside") || kind.equals("complementary") || BESIDE.matcher(names).find()
        ? beside(element)
        : Zone.CONTENT;
  }

  /** That of an article has its tags and its author's life, and that of a quotation its source. */
  private static Zone footer(Element element) {
    if (element.closest("blockquote, figure") != null) {
      return Zone.CONTENT;
    }
    return element.closest("article, main [class*=card]") == null ? Zone.FRAME : Zone.COLUMN;
  }

  private Zone beside(Element element) {
    boolean isInText;
    if (element.closest("article") != null) {
      isInText = true;
    } else if (main != null) {
      isInText =
          !isOutsideMain(element) && (headline == null || headline.closest("article") == null);
    } else {
      isInText = !element.nameIs("aside") || element.is("p ~ *, :has(~ p)");
    }
    return isInText && !mass(element).isLinks() && element.selectFirst("article") == null
        ? Zone.MARGIN
        : Zone.COLUMN;
  }

  private static boolean isNote(Element element) {
    return NOTE.matcher(names(element) + "\n" + element.attr("role")).find();
  }

  /** A button with many words is the question of an answer that it unfolds. */
  private boolean isControl(Element element) {
    return (element.nameIs("button") || element.nameIs("label"))
        && mass(element).size() < LABEL
        && element.closest("h2, h3, h4") == null
        && !VERSION.matcher(element.text()).find();
  }

  /**
   * Its classes and id, one in each line. Those of a cell, and those that only repeat its heading,
   * name its subject.
   */
  private static String names(Element element) {
    if (element.is("dd, dt, details")
        || (element.is("td, th, tr") && element.selectFirst("div, ul, table") == null)) {
      return "";
    }
    Element first = element.firstElementChild();
    Element heading = element.normalName().matches("h[1-6]") ? element : first;
    String subject =
        heading != null && heading.normalName().matches("h[1-6]") ? letters(heading.text()) : "";
    return Stream.concat(
            element.classNames().stream(),
            Stream.of(element.id())
                .filter(id -> !element.nameIs("section") && !element.equals(heading)))
        .filter(
            name ->
                !name.isEmpty()
                    && !letters(name).equals(subject)
                    && !name.contains(":")
                    && !name.matches("(?:has|no|with)-.*"))
        .map(
            name ->
                name.replaceAll("(?<=[a-z])(?=[A-Z])", "-")
                    .replace('_', '-')
                    .toLowerCase(Locale.ROOT))
        .collect(Collectors.joining("\n"));
  }

  private static String letters(String text) {
    return text.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
  }
}
