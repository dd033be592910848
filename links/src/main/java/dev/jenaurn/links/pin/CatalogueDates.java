package dev.jenaurn.links.pin;

import dev.jenaurn.archive.internal.setting.HumanDates;
import dev.jenaurn.internal.values.Words;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates as catalogues hold them, such as "[c2015]", "2015 Mar 4" and "2020年11月24日". */
final class CatalogueDates {
  private static final int LONGEST = 100;
  private static final Pattern CLOCK =
      Pattern.compile("t?\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?: ?[+-]\\d\\d:?\\d\\d)?");
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final Pattern WORD = Pattern.compile("(?<![\\d\\p{L}])[\\p{L}\\p{M}]+");
  private static final Pattern YEAR_LAST = Pattern.compile("\\d\\d?(\\D)\\D?\\d\\d?\\D+\\d{4}");

  /** The text has a date, but says more of it than can be read. */
  static final class PartlyRead extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    PartlyRead(String text) {
      super("its date, " + Words.trim(text) + ", cannot be read whole");
    }
  }

  private record Repair(Pattern pattern, String replacement) {
    Repair(String pattern, String replacement) {
      this(Pattern.compile(pattern), replacement);
    }
  }

  /** Each is applied to what the one before has left. */
  private static final List<Repair> REPAIRS =
      List.of(
          // Library catalogues mark a date as supplied, doubtful, approximate or of the copyright.
          new Repair("[\\[\\]?]|[.,;]$", ""),
          new Repair("^(circa|ca?\\.?|cop\\.|copyright|©|p|\\+) ?(?=\\d{4})", ""),
          // Wikibase and Zotero write 00 for a month or a day that is not known.
          new Repair("^(\\d{4})[-/]00([-/]00.*)?$", "$1"),
          new Repair("^(\\d{4}[-/]\\d\\d)[-/]00.*", "$1"),
          // A period is dated by its start.
          new Repair("^r\\d*/(\\d{4}.*)/p.*", "$1"),
          new Repair("^(\\d{4}(-\\d\\d){0,2})( ?[-/–] ?\\d{4}(-\\d\\d){0,2}|-)$", "$1"),
          new Repair("^(\\d{4},? \\p{L}+\\.?( \\d\\d?)?)-(\\p{L}+|\\d\\d?)$", "$1"),
          new Repair("^(\\d\\d?)\\.? ?[-–] ?\\d\\d?(\\.? \\p{L})", "$1$2"),
          new Repair("^(\\d{4}) ?[年년]$", "$1"));

  private CatalogueDates() {}

  /**
   * A date as {@link HumanDates#read} gives it. It is empty for a text such as "n.d.", and for a
   * frequency such as "R/P1D". Midnight in UTC is taken for its day, as that is how CKAN and
   * Wikibase write a day. So is a time in a zone that has only a name.
   *
   * @param language the literal's tag, or empty
   * @throws IllegalArgumentException if the text has digits, but is not one date
   */
  static Optional<Temporal> read(String text, String language, Instant now) {
    if (text.chars().noneMatch(Character::isDigit)
        || text.strip().matches("(?:R\\d*/)?P[\\d.YMWDTHS]+")) {
      return Optional.empty();
    }
    Temporal date;
    try {
      date = HumanDates.read(text, now);
    } catch (IllegalArgumentException refusal) {
      date = repaired(text, language, now).orElseThrow(() -> refusal);
    }
    if (date instanceof Instant time && time.equals(time.truncatedTo(ChronoUnit.DAYS))) {
      return Optional.of(LocalDate.ofInstant(time, ZoneOffset.UTC));
    }
    return Optional.of(date);
  }

  private static Optional<Temporal> repaired(String text, String language, Instant now) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    String date =
        Normalizer.normalize(Words.trim(text), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    for (Repair repair : REPAIRS) {
      date = repair.pattern().matcher(date).replaceAll(repair.replacement()).strip();
    }
    try {
      return Optional.of(HumanDates.read(date, now));
    } catch (IllegalArgumentException stillUnreadable) {
      try {
        return byLocales(CLOCK.matcher(date).replaceAll(" "), language, text);
      } catch (DateTimeException noSuchDay) {
        return Optional.empty();
      }
    }
  }

  /** Every number must find its place, and a year alone is never the whole of such a text. */
  private static Optional<Temporal> byLocales(String date, String language, String text) {
    List<String> numbers =
        new ArrayList<>(NUMBER.matcher(date).results().map(MatchResult::group).toList());
    List<String> years = numbers.stream().filter(number -> number.length() > 2).toList();
    if (years.size() != 1 || years.get(0).length() != 4) {
      return Optional.empty();
    }
    boolean isYearFirst = numbers.indexOf(years.get(0)) == 0;
    Year year = Year.of(Integer.parseInt(years.get(0)));
    numbers.removeAll(years);
    List<Integer> rest = numbers.stream().map(Integer::valueOf).toList();
    if (rest.size() == 2) {
      Matcher last = YEAR_LAST.matcher(date);
      Optional<Boolean> isDayFirst = Optional.of(rest.get(0) > 12 && !isYearFirst);
      if (!isYearFirst
          && rest.get(0) <= 12
          && rest.get(1) <= 12
          && !rest.get(0).equals(rest.get(1))) {
        isDayFirst =
            last.find() ? LocalDates.isDayFirst(last.group(1), language) : Optional.empty();
      }
      return isDayFirst.map(
          first -> year.atMonth(rest.get(first ? 1 : 0)).atDay(rest.get(first ? 0 : 1)));
    } else if (rest.size() > 2) {
      return Optional.empty();
    } else if (date.matches("\\d{4} ?[年년] ?\\d\\d? ?[月월]")) {
      return Optional.of(year.atMonth(rest.get(0)));
    }
    YearMonth month =
        LocalDates.month(WORD.matcher(date).results().map(MatchResult::group).toList(), language)
            .map(year::atMonth)
            .orElseThrow(() -> new PartlyRead(text));
    return Optional.of(rest.isEmpty() ? month : month.atDay(rest.get(0)));
  }
}
