package dev.jenaurn.name;

import dev.jenaurn.internal.notation.Timestamps;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;

/**
 * The date of a duri or tdb URN.
 *
 * <pre>
 * date = YYYY [ MM [ DD [ hh [ mm [ ss [ *digit ] ] ] ] ] ]     ; or zeros, after the day
 * </pre>
 */
final class TaiDate {
  private static final int DAY_END = 8;
  private static final int SECOND_END = 14;

  private TaiDate() {}

  /** Checks the date in a range, and returns the end of its shortest spelling. */
  static int shortest(String text, int from, int to, Flaws flaws) {
    int length = to - from;
    int digits = Chars.skip(text, from, to, Chars.DIGIT);
    boolean halfAField =
        length < SECOND_END && length % 2 == 1 && (length < DAY_END || text.charAt(to - 1) != '0');
    if (digits < to || length < 4 || halfAField) {
      flaws.add(
          digits < to ? digits : from,
          "the date must be digits: YYYY[MM[DD[hh[mm[ss[fraction]]]]]]");
      return to;
    }
    while (length > DAY_END && text.charAt(from + length - 1) == '0') {
      length--;
    }
    if (length < SECOND_END && length % 2 == 1) {
      length++;
    }
    while (length > 4 && length <= DAY_END && text.startsWith("01", from + length - 2)) {
      length -= 2;
    }
    checkFields(text, from, from + length, flaws);
    return from + length;
  }

  /** Checks that the whole fields of {@code YYYYMMDDhhmmss} in a range exist. */
  static void checkFields(String text, int from, int to, Flaws flaws) {
    if (checkField(text, from + 4, to, 1, 12, "month", flaws) && to > from + 6) {
      Month month = Month.of(Chars.number(text, from + 4, from + 6));
      int days = month.length(Year.isLeap(Chars.number(text, from, from + 4)));
      checkField(text, from + 6, to, 1, days, "day", flaws);
    }
    checkField(text, from + 8, to, 0, 23, "hour", flaws);
    checkField(text, from + 10, to, 0, 59, "minute", flaws);
    checkField(text, from + 12, to, 0, 59, "second", flaws);
  }

  private static boolean checkField(
      String text, int at, int to, int least, int most, String field, Flaws flaws) {
    int value = at < to ? Chars.number(text, at, at + 2) : least;
    if (value >= least && value <= most) {
      return true;
    }
    flaws.add(at, "the date does not exist: there is no " + field + " " + value + " in it");
    return false;
  }

  /** All the digits of a time, down to the nanosecond. */
  static String digits(LocalDateTime time) {
    if (time.getYear() < 0 || time.getYear() > 9999) {
      throw new IllegalArgumentException(
          "a dated name has a year from 0000 to 9999, not " + time.getYear());
    }
    return Timestamps.format(time.toInstant(ZoneOffset.UTC))
        + Integer.toString(1_000_000_000 + time.get(ChronoField.NANO_OF_SECOND)).substring(1);
  }
}
