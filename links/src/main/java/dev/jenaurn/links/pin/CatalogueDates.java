package dev.jenaurn.links.pin;

import dev.jenaurn.archive.internal.setting.HumanDates;
import dev.jenaurn.internal.values.Words;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads dates as catalogues hold them, such as "[c2015]", "2015 Mar 4" and "2015-00-00". */
final class CatalogueDates {
  private static final int LONGEST = 100;
  private static final Pattern YEAR = Pattern.compile("(?<!\\d)[12]\\d{3}(?!\\d)");
  private static final Pattern WORD = Pattern.compile("\\p{L}{3,}");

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
          new Repair("^(\\d{4}(-\\d\\d){0,2})( ?[-/–] ?\\d{4}(-\\d\\d){0,2}|-)$", "$1"),
          // PubMed puts the year first.
          new Repair("^(\\d{4}),? ([a-z]+)\\.? (\\d\\d?)(-\\d\\d?)?$", "$3 $2 $1"),
          new Repair("^(\\d{4}),? ([a-z]+)\\.?(-[a-z]+)?$", "$2 $1"),
          new Repair(" (de|of) ", " "));

  private CatalogueDates() {}

  /**
   * A date as {@link HumanDates#read} gives it, or empty for a text such as "n.d.". Midnight in UTC
   * is taken for its day, as that is how CKAN and Wikibase write a day.
   *
   * @throws IllegalArgumentException if the text has digits, but is not one date
   */
  static Optional<Temporal> read(String text, Instant now) {
    if (text.chars().noneMatch(Character::isDigit)) {
      return Optional.empty();
    }
    Temporal date;
    try {
      date = HumanDates.read(text, now);
    } catch (IllegalArgumentException refusal) {
      date = repaired(text, now).orElseThrow(() -> refusal);
    }
    if (date instanceof Instant time && time.equals(time.truncatedTo(ChronoUnit.DAYS))) {
      return Optional.of(LocalDate.ofInstant(time, ZoneOffset.UTC));
    }
    return Optional.of(date);
  }

  private static Optional<Temporal> repaired(String text, Instant now) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    String date = Words.trim(text).toLowerCase(Locale.ROOT);
    date = WORD.matcher(date).replaceAll(word -> Months.inEnglish(word.group()));
    for (Repair repair : REPAIRS) {
      date = repair.pattern().matcher(date).replaceAll(repair.replacement()).strip();
    }
    try {
      return Optional.of(HumanDates.read(date, now));
    } catch (IllegalArgumentException stillUnreadable) {
      // Words that we do not know, as in "Spring 2015", leave the year sure. Bad digits do not.
      List<String> years = YEAR.matcher(date).results().map(MatchResult::group).distinct().toList();
      boolean sure =
          years.size() == 1
              && date.chars().anyMatch(Character::isLetter)
              && !date.matches("\\d{4}-\\d.*");
      return sure ? Optional.of(Year.parse(years.get(0))) : Optional.empty();
    }
  }

  /** A class of its own, so that the JDK's locale data is loaded only when it is needed. */
  private static final class Months {
    private static final Map<String, String> ENGLISH = new HashMap<>();

    static {
      for (String language : List.of("de", "es", "fr", "it", "nl", "pt")) {
        for (Month month : Month.values()) {
          String name = month.getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language));
          ENGLISH.put(name.toLowerCase(Locale.ROOT), month.name().toLowerCase(Locale.ROOT));
        }
      }
    }

    static String inEnglish(String word) {
      return ENGLISH.getOrDefault(word, word);
    }
  }
}
