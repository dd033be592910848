package dev.jenaurn.archive.compare.internal.text;

import dev.jenaurn.archive.compare.internal.text.Paragraphs.Paragraph;
import dev.jenaurn.archive.internal.page.Html;
import dev.jenaurn.internal.values.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;

/**
 * What a page shows of itself, other than its text.
 *
 * @param refresh where it sends a browser at once
 * @param anchors the fragments that lead to a place in it
 * @param isEmpty whether it has no content, or so little that its scripts are to fill it in
 * @param hasBlankTable whether its scripts may be meant to fill in a table
 * @param isWall whether it asks for a login, consent, patience or proof of being human
 * @param isNotFound whether it says that the page is not there, or that the site is for sale
 */
public record PageSigns(
    Optional<String> title,
    Optional<String> language,
    Optional<String> refresh,
    Set<String> anchors,
    boolean isEmpty,
    boolean hasBlankTable,
    boolean isWall,
    boolean isNotFound) {
  /** Those of what is no page. */
  public static final PageSigns NONE =
      new PageSigns(
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Set.of(),
          false,
          false,
          false,
          false);

  /** A page with more letters than this is no mere notice. */
  private static final int NOTICE = 600;

  /** A page with scripts, and with fewer letters than this, has yet to be filled in. */
  private static final int SHELL = 60;

  private static final Pattern SENTENCE =
      Pattern.compile("(?i)(?!.*(?:loading|please wait))(?:(?:\\S+ ){3}.*[^.][.!?]|.{6,}。)");
  private static final String WALL_PARTS =
      "input[type=password], [class*=captcha], [id*=captcha], [id^=challenge-], [class*=turnstile]";

  /** With hardly any text around it, in any language. */
  private static final String BARE_FORM =
      "form[method=post]:has(button, [type=submit]), form:has([type=email])";

  private static final Pattern WALL =
      Pattern.compile(
          "(?iu)just a moment|(?:you are|you['’]re) (?:not )?(?:an? )?(?:human|(?:ro)?bot)|are you (?:a )?(?:human|robot)"
              + "|(?:enable|turn on|requires?) (?:javascript|cookies)|checking your browser|unusual traffic|too many requests"
              + "|access (?:is )?denied|(?:sign|log) in to (?:continue|view|read)|before you continue|we (?:and our partners )?use cookies"
              + "|(?:for|under|scheduled|undergoing) maintenance|^(?:site )?maintenance(?: mode)?(?:$| [-|–])|(?:temporarily|service) unavailable|be (?:right )?back (?:soon|shortly)",
          Pattern.MULTILINE);
  private static final Pattern NOT_FOUND =
      Pattern.compile(
          "(?iu)(?:^|error |[-|–:(] ?)404(?![\\d.,]\\d|\\w)|(?:^|[-|–:] ?)(?:(?:\\S+ )?(?:page|file) )?not found[.!]?(?:$| ?[-|–(])|requested .{0,200}not (?:be )?found|(?:page|item|record|document|article) (?:[\\w'’]+ ){0,6}?(?:(?:cannot|can['’]t|could not|couldn['’]t) be found|(?:does not|doesn['’]t|no longer) exists?)"
              + "|(?:not|n['’]t) find (?:the|that|this) page|domain (?:[\\w.-]+ ){0,2}(?:is|may be) for sale|buy this domain"
              + "|nicht gefunden|introuvable|non trouvée|no encontrad|non trovat|não encontrad|niet gevonden|не найден|見つかりません|页面不存在",
          Pattern.MULTILINE);

  /** "Dataset not found" on a notice, but over an article it is a headline: "Walker not found". */
  private static final Pattern THING_NOT_FOUND =
      Pattern.compile(
          "(?i)(?:^|[-|–:] ?)\\S+ (?:(?:was|is) )?not found[.!]?(?:$| ?[-|–(])", Pattern.MULTILINE);

  static PageSigns of(Document page, String headline, List<Paragraph> content) {
    int size = content.stream().mapToInt(Paragraph::size).sum();
    boolean isShort = size < NOTICE;
    String heading = page.title() + "\n" + headline;
    String notice =
        isShort
            ? heading
                + "\n"
                + content.stream().map(Paragraph::text).collect(Collectors.joining("\n"))
            : heading;
    boolean saysSomething =
        size >= SHELL
            || content.stream()
                .anyMatch(
                    each ->
                        each.hasFile()
                            || each.block().closest("td, dt, dd, li") != null
                            || SENTENCE.matcher(each.text()).matches());
    boolean hasWallPart =
        page.select(size < NOTICE / 3 ? WALL_PARTS + ", " + BARE_FORM : WALL_PARTS).stream()
            .anyMatch(
                part ->
                    part.closest(
                            "nav, header, footer, aside, dialog, [class*=modal], [class*=dropdown]")
                        == null);
    Set<String> anchors = new HashSet<>(page.select("[id]").eachAttr("id"));
    anchors.addAll(page.select("a[name]").eachAttr("name"));
    return new PageSigns(
        Stream.of(page.title(), headline)
            .filter(text -> !text.isBlank())
            .map(Words::brief)
            .findFirst(),
        language(page),
        Html.refresh(page, isShort),
        anchors,
        content.isEmpty()
            || (!saysSomething
                && page.selectFirst("script:not([type*=json]), iframe, frame") != null),
        page.selectFirst("script") != null
            && page.select("table").stream().anyMatch(table -> table.selectFirst("td") == null),
        isShort
            ? (hasWallPart && content.stream().noneMatch(each -> each.size() > NOTICE / 4))
                || WALL.matcher(notice).find()
            : size < 5 * NOTICE && WALL.matcher(heading).lookingAt(),
        NOT_FOUND.matcher(notice).find() || (isShort && THING_NOT_FOUND.matcher(notice).find()));
  }

  private static Optional<String> language(Document page) {
    return Stream.of(
            page.select("html").attr("lang"),
            page.select("html").attr("xml:lang"),
            page.select("meta[http-equiv=content-language]").attr("content"))
        .map(tag -> tag.strip().replace('_', '-'))
        .filter(tag -> tag.matches("[A-Za-z]{2,3}(?:-[A-Za-z0-9]{2,8}){0,3}"))
        .findFirst();
  }
}
