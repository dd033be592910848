package dev.jenaurn.archive.internal.setting;

import dev.jenaurn.name.Duri;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a date as people type it. What could mean two dates is refused. */
public final class HumanDates {
  private static final int LONGEST = 100;

  private static final String ZONE =
      "(?<zone>z|utc?|gmt|(?:utc|gmt)?[+-]\\d\\d(?::?\\d\\d)?|(?![ap]m)[a-z]{2,5})";
  private static final String CLOCK =
      "(?<hour>\\d\\d?)(?::(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?)?"
          + " ?(?<half>[ap]m)?";
  private static final String TIME = "(?:(?:t|,? )" + CLOCK + ")? ?" + ZONE + "?";
  private static final String WEEKDAY = "(?:(?<weekday>(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*),? )?";
  private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?";
  private static final String MONTH = "(?<month>[a-z]{3,9})\\.?";
  private static final String YEAR = "(?<year>\\d{4})";

  private static final Pattern YEAR_ALONE = Pattern.compile(YEAR + "(?:z|[+-]\\d\\d:\\d\\d)?");
  private static final List<Pattern> MONTHS =
      patterns(
          YEAR + "[-/.](?<month>\\d\\d?)(?:z|[+-]\\d\\d:\\d\\d)?",
          YEAR + "(?<month>\\d\\d)",
          "(?<month>\\d\\d?)[-/.]" + YEAR,
          MONTH + ",? " + YEAR);
  private static final List<Pattern> DAYS =
      patterns(
          YEAR + "([-/.])(?<month>\\d\\d?)\\2(?<day>\\d\\d?)" + TIME,
          YEAR
              + "(?<month>\\d\\d)(?<day>\\d\\d)(?:[t ]?(?<hour>\\d\\d)(?<minute>\\d\\d)"
              + "(?:(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?)? ?"
              + ZONE
              + "?",
          WEEKDAY + DAY + "[ -]" + MONTH + ",?[ -]" + YEAR + TIME,
          WEEKDAY + MONTH + " " + DAY + ",? " + YEAR + TIME,
          // HTTP's two obsolete forms. The first of them is also what date(1) prints.
          WEEKDAY + MONTH + " " + DAY + " " + CLOCK + " ?" + ZONE + "? " + YEAR,
          "(?<weekday>[a-z]+day), " + DAY + "-" + MONTH + "-(?<year>\\d\\d)" + TIME);
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)[-/.] ?(\\d\\d?)[-/.] ?(\\d{4}|\\d\\d?)(\\D.*)?");

  private HumanDates() {}

  private static List<Pattern> patterns(String... forms) {
    return Stream.of(forms).map(Pattern::compile).toList();
  }

  /**
   * A {@link Year}, {@link YearMonth}, {@link LocalDate} or {@link Instant}, as exact as the text.
   * A time without a zone is in UTC.
   *
   * @throws IllegalArgumentException saying why the text is not one date
   */
  public static Temporal read(String text, Instant now) {
    String date = text.toLowerCase(Locale.ROOT).replaceAll("\\h+", " ").strip();
    if (date.length() > LONGEST) {
      throw new IllegalArgumentException("a date has at most " + LONGEST + " characters");
    }
    try {
      return parse(date, now);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "cannot use the date '" + text.strip() + "': " + e.getMessage(), e);
    }
  }

  /**
   * The duri of a URL at a date that {@link #read} gave.
   *
   * @throws IllegalArgumentException if the URL is not absolute
   */
  public static Duri duri(String url, Temporal date) {
    if (date instanceof Year year) {
      return Duri.of(url, year);
    } else if (date instanceof YearMonth month) {
      return Duri.of(url, month);
    }
    return date instanceof LocalDate day ? Duri.of(url, day) : Duri.of(url, Instant.from(date));
  }

  private static Temporal parse(String date, Instant now) {
    LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
    if (date.equals("now")) {
      return now.truncatedTo(ChronoUnit.SECONDS);
    } else if (date.equals("today")) {
      return today;
    }
    Matcher found = YEAR_ALONE.matcher(date);
    if (found.matches()) {
      return Year.of(number(found, "year"));
    }
    for (Pattern form : MONTHS) {
      if (found.usePattern(form).matches()) {
        return YearMonth.of(number(found, "year"), month(found.group("month")));
      }
    }
    for (Pattern form : DAYS) {
      if (found.usePattern(form).matches()) {
        LocalDate day = day(found, today);
        return found.group("hour") == null ? onlyDay(day, found) : instant(day, found);
      }
    }
    if (found.usePattern(YEAR_LAST).matches()) {
      return parse(yearFirst(found) + (found.group(4) == null ? "" : found.group(4)), now);
    }
    throw new DateTimeException(
        "write it as 2020, 2020-03, 2020-03-04, 2020-03-04T12:00:00Z or 20200304120000");
  }

  private static LocalDate day(Matcher found, LocalDate today) {
    int year = number(found, "year");
    if (found.group("year").length() == 2) {
      // HTTP's rule: the latest such year that is at most 50 years ahead.
      int latest = today.getYear() + 50;
      year = latest - Math.floorMod(latest - year, 100);
    }
    LocalDate day = LocalDate.of(year, month(found.group("month")), number(found, "day"));
    String weekday = optional(found, "weekday");
    DayOfWeek real = day.getDayOfWeek();
    if (weekday != null && !real.name().toLowerCase(Locale.ROOT).startsWith(weekday)) {
      throw new DateTimeException(
          day
              + " is a "
              + real.name().charAt(0)
              + real.name().substring(1).toLowerCase(Locale.ROOT));
    }
    return day;
  }

  /** A day may have a zone, as in XML Schema. The name still takes the day's own digits. */
  private static LocalDate onlyDay(LocalDate day, Matcher found) {
    offset(found.group("zone"));
    return day;
  }

  private static Instant instant(LocalDate day, Matcher found) {
    int hour = number(found, "hour");
    String half = optional(found, "half");
    if (half != null) {
      if (hour < 1 || hour > 12) {
        throw new DateTimeException("there is no " + hour + " " + half);
      }
      hour = hour % 12 + (half.equals("pm") ? 12 : 0);
    }
    String fraction = found.group("fraction");
    int nanos = fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9));
    LocalTime time =
        LocalTime.of(
            hour == 24 ? 0 : hour, number(found, "minute"), number(found, "second"), nanos);
    if (hour == 24 && !time.equals(LocalTime.MIDNIGHT)) {
      throw new DateTimeException("a day ends at 24:00");
    }
    return day.plusDays(hour / 24).atTime(time).toInstant(offset(found.group("zone")));
  }

  private static ZoneOffset offset(@Nullable String zone) {
    String offset = zone == null ? "" : zone.replaceFirst("^(z|utc?|gmt)(?![a-z])", "");
    if (!offset.isEmpty() && Character.isLetter(offset.charAt(0))) {
      throw new DateTimeException(
          offset.toUpperCase(Locale.ROOT) + " is not one time zone; give an offset such as -05:00");
    }
    return offset.isEmpty() ? ZoneOffset.UTC : ZoneOffset.of(offset);
  }

  /** The one date that two numbers before a year can mean. */
  private static String yearFirst(Matcher found) {
    if (found.group(3).length() < 4) {
      throw new DateTimeException("it is ambiguous without a four-digit year; write 2020-03-04");
    }
    int first = Integer.parseInt(found.group(1));
    int second = Integer.parseInt(found.group(2));
    int year = Integer.parseInt(found.group(3));
    if (first != second && first <= 12 && second <= 12) {
      throw new DateTimeException(
          "it is ambiguous; write "
              + LocalDate.of(year, second, first)
              + " if the day comes first, or "
              + LocalDate.of(year, first, second)
              + " if the month does");
    }
    return LocalDate.of(year, Math.min(first, second), Math.max(first, second)).toString();
  }

  private static Month month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Month.of(Integer.parseInt(text));
    }
    for (Month month : Month.values()) {
      if (month.name().toLowerCase(Locale.ROOT).startsWith(text)) {
        return month;
      }
    }
    throw new DateTimeException("'" + text + "' is not the English name of a month");
  }

  private static int number(Matcher found, String group) {
    String digits = found.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  /** A group that only some of the forms have. */
  private static @Nullable String optional(Matcher found, String group) {
    return found.pattern().pattern().contains("<" + group + ">") ? found.group(group) : null;
  }
}
