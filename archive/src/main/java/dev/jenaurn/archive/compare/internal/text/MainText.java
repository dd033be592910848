package dev.jenaurn.archive.compare.internal.text;

import dev.jenaurn.archive.compare.internal.text.Paragraphs.Paragraph;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * Finds the main text of a page. Few pages use {@code main} or {@code article} well, so it goes by
 * where the prose is: it drops what is marked as a menu, an advertisement or the like, and takes
 * the element in which prose most outweighs links and scraps.
 */
public final class MainText {
  private static final Set<String> FURNITURE_TAGS =
      Set.of("nav", "footer", "aside", "header", "menu", "dialog");
  private static final Set<String> FURNITURE_ROLES =
      Set.of(
          "navigation",
          "banner",
          "contentinfo",
          "complementary",
          "menu",
          "menubar",
          "search",
          "dialog",
          "alertdialog");

  /** Words of a class or an id. Wrappers around the article have them too, as in "has-sidebar". */
  private static final Pattern FURNITURE_WORD =
      Pattern.compile(
          "(?:^|[^a-z])(?:(?:top|main|sub|site|global|g)?(?:nav(?:i|bar|igation)?|menus?|foot(?:er)?)|masthead|breadcrumbs?|side(?:bar)?|aside|rail|widgets?|ads?|advert\\w*|sponsor\\w*|promo\\w*|banner|cookies?|consent|newsletter|subscri\\w+|share|sharing|social|related|recommend\\w*|popular|trending|comments?|disqus|copyright|pagination|pager|toolbar|modal|popup)(?![a-z])");

  /** A paragraph with fewer letters than this is more likely a label than prose. */
  private static final int SCRAP = 30;

  /** A page with less prose than this is no article, and all of its text counts. */
  private static final int LEAST_PROSE = 100;

  private final Map<Element, Integer> prose = new HashMap<>();
  private final Map<Element, Boolean> furniture = new HashMap<>();
  private final int allProse;

  private MainText(Document page, List<Paragraph> paragraphs) {
    paragraphs.forEach(paragraph -> addUp(prose, paragraph.block(), Math.max(0, worth(paragraph))));
    allProse = prose.getOrDefault(page, 0);
  }

  /** The paragraphs of the main text, after the headline if that stands apart from it. */
  public static List<String> of(Document page) {
    List<Paragraph> all = Paragraphs.of(page);
    MainText finder = new MainText(page, all);
    List<Paragraph> kept =
        all.stream().filter(paragraph -> !finder.isInFurniture(paragraph.block())).toList();
    Map<Element, Integer> scores = new HashMap<>();
    kept.forEach(paragraph -> addUp(scores, paragraph.block(), worth(paragraph)));
    // The last of equals is the innermost.
    Element best =
        page.stream()
            .filter(scores::containsKey)
            .reduce(
                (one, next) ->
                    scores.getOrDefault(next, 0) >= scores.getOrDefault(one, 0) ? next : one)
            .orElse(page);
    if (scores.getOrDefault(best, 0) < LEAST_PROSE) {
      return (kept.isEmpty() ? all : kept).stream().map(Paragraph::text).toList();
    }
    Set<Element> inside = new HashSet<>();
    best.stream().forEach(inside::add);
    List<Paragraph> main =
        kept.stream()
            .filter(each -> inside.contains(each.block()) && 2 * each.linked() < each.size())
            .toList();
    return Stream.concat(headline(kept, main).stream(), main.stream())
        .map(Paragraph::text)
        .toList();
  }

  private static Optional<Paragraph> headline(List<Paragraph> kept, List<Paragraph> main) {
    Predicate<Paragraph> isHeadline = each -> each.block().nameIs("h1") && each.linked() == 0;
    return main.isEmpty() || main.stream().anyMatch(isHeadline)
        ? Optional.empty()
        : kept.stream()
            .takeWhile(each -> !each.equals(main.get(0)))
            .filter(isHeadline)
            .reduce((one, next) -> next);
  }

  /** Positive for prose, and negative for links and scraps. */
  private static int worth(Paragraph paragraph) {
    int plain = paragraph.size() - paragraph.linked();
    return 2 * paragraph.linked() >= paragraph.size()
        ? -Math.min(paragraph.size(), 2 * SCRAP)
        : Math.max(plain - SCRAP, -SCRAP / 3);
  }

  private static void addUp(Map<Element, Integer> totals, Element block, int amount) {
    for (Element element = block; element != null; element = element.parent()) {
      totals.merge(element, amount, Integer::sum);
    }
  }

  private boolean isInFurniture(Element block) {
    for (Element element = block; element != null; element = element.parent()) {
      if (furniture.computeIfAbsent(element, this::isFurniture)) {
        return true;
      }
    }
    return false;
  }

  /**
   * What holds most of the page's prose, or its headline, is no furniture whatever it is called.
   */
  private boolean isFurniture(Element element) {
    if (element.nameIs("body") || element.nameIs("html")) {
      return false;
    }
    int own = prose.getOrDefault(element, 0);
    if (FURNITURE_TAGS.contains(element.normalName())
        || FURNITURE_ROLES.contains(element.attr("role"))) {
      // A tag that is never closed takes in the rest of the page.
      return own < LEAST_PROSE || 10 * own < 9 * allProse;
    }
    String names =
        (element.className() + " " + element.id())
            .replaceAll("(?<=[a-z])(?=[A-Z])", "-")
            .toLowerCase(Locale.ROOT);
    if (!FURNITURE_WORD.matcher(names).find()) {
      return false;
    }
    boolean holdsHeadline = own >= LEAST_PROSE && element.selectFirst("h1") != null;
    boolean holdsMost = own >= LEAST_PROSE && 2 * own > allProse && !names.contains("comment");
    return !holdsHeadline && !holdsMost;
  }
}
