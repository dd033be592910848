package dev.jenaurn.archive.compare.internal.text;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;

/**
 * What changes on a page that nobody edits: counters, relative times, and the marks of one visit.
 */
final class SelfChanging {
  private static final String COUNTED =
      "(?:download|view|visit|visitor|hit|star|fork|watcher|follower|like|comment|citation)";
  private static final String NUMBER = "\\d[\\d,.]*+ ?[kKM]?\\b";

  /** In a sentence, such words are what somebody wrote. */
  private static final int LONGEST_LABEL = 80;

  private static final Pattern SENTENCE = Pattern.compile("(?:\\S+ ){5,}\\S+[.!?]");

  private static final Pattern IN_LABEL =
      Pattern.compile(
          String.join(
              "|",
              "(?![\\d.]{1,3} stars?$)"
                  + NUMBER
                  + " ?(?:"
                  + COUNTED
                  + "s?|watching)\\b(?! (?-i:\\p{Ll}))",
              "(?<!\\p{L} )\\b" + COUNTED + "s?:? ?\\(?" + NUMBER + "(?![.-]?\\w| \\p{L})",
              "\\b(?:\\d+|an?) (?:second|minute|hour|day|week|month|year)s? ago\\b",
              "\\b(?:session|request|trace|ray)[ _-]?id\\b:? ?[\\w-]{6,}",
              "\\b(?:generated|rendered|loaded) in [\\d.,]+"),
          Pattern.CASE_INSENSITIVE);
  private static final Pattern ANYWHERE =
      Pattern.compile(
          "(?i)(?:©|\\(c\\)|copyright) ?(?:\\d{4} ?[-–] ?)?\\d{4}\\b"
              + "|\\b(?:accessed|retrieved)(?: on)?:? [\\p{L}\\d ,./-]{0,14}?\\d{4}(?:[-/.]\\d\\d){0,2}"
              + "|;jsessionid=[\\w.-]+");

  /** The class names of counters are English in pages of any language. */
  private static final Pattern COUNTER_NAME =
      Pattern.compile(
          "(?i)"
              + COUNTED
              + "s?[_-]*(?:count|num)|(?:hit|share|star|visit)\\w*[_-]*counter|metrics?[_-]*count|altmetric");

  private static final Pattern FIGURE = Pattern.compile(NUMBER);
  private static final Pattern YEAR = Pattern.compile("\\d{4}");

  private SelfChanging() {}

  /** The date that an element stands for, unless its text has another year. */
  static Optional<String> dateOf(Element element) {
    if (!element.hasAttr("datetime") || element.nameIs("ins") || element.nameIs("del")) {
      return Optional.empty();
    }
    String form = element.text().contains(":") ? "2000-01-01T00:00" : "2000-01-01";
    String date = StringUtils.left(element.attr("datetime").strip(), form.length());
    return Optional.of(date)
        .filter(
            unused ->
                !date.isEmpty()
                    && YEAR.matcher(element.text())
                        .results()
                        .allMatch(year -> date.startsWith(year.group())));
  }

  /** Some text without its figures, if the elements around it show that those are counters. */
  static String withoutCounts(String text, Node place) {
    boolean isCounter =
        StringUtils.containsAny(text, "0123456789")
            && text.strip().length() <= LONGEST_LABEL
            && Stream.iterate(place.parentElement(), Objects::nonNull, Element::parent)
                .limit(2)
                .anyMatch(
                    outer ->
                        !outer.nameIs("body")
                            && COUNTER_NAME.matcher(outer.className() + " " + outer.id()).find());
    return isCounter ? FIGURE.matcher(text).replaceAll("#") : text;
  }

  /** A paragraph without what its own words show to change by itself. */
  static String steady(String paragraph) {
    if (!StringUtils.containsAny(paragraph, "0123456789") && !paragraph.contains(" ago")) {
      return paragraph;
    }
    String steady = ANYWHERE.matcher(paragraph).replaceAll("#");
    return steady.length() > LONGEST_LABEL || SENTENCE.matcher(steady).matches()
        ? steady
        : IN_LABEL.matcher(steady).replaceAll("#");
  }
}
