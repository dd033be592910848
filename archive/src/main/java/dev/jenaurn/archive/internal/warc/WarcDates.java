package dev.jenaurn.archive.internal.warc;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The dates of records: from a bare year to nanoseconds in WARC 1.1, and digits alone in ARC. */
public final class WarcDates {
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4})(?:-?(\\d\\d)(?:-?(\\d\\d)(?:[T ]?(\\d\\d)(?::?(\\d\\d)(?::?(\\d\\d)"
              + "(?:[.,]?(\\d{1,9})\\d*)?)?)?)?)?)?(Z|[+-]\\d\\d:?\\d\\d)?",
          Pattern.CASE_INSENSITIVE);

  /** ClueWeb09's writer put the day of the year where the day of the month belongs. */
  private static final Pattern DAY_OF_YEAR = Pattern.compile("(\\d{4})-(\\d\\d)-(\\d{2,3})(T.*)");

  private WarcDates() {}

  /** The first instant of the date, in UTC unless it has a zone; null if there is no such date. */
  public static @Nullable Instant parse(@Nullable String text) {
    if (text == null) {
      return null;
    }
    Instant time = byCalendar(text);
    return time == null ? byDayOfYear(text) : time;
  }

  /** The month must agree with the day, so no valid calendar date can be read in this way too. */
  private static @Nullable Instant byDayOfYear(String text) {
    Matcher date = DAY_OF_YEAR.matcher(text);
    if (!date.matches()) {
      return null;
    }
    LocalDate day =
        LocalDate.of(Integer.parseInt(date.group(1)), 1, 1)
            .plusDays(Long.parseLong(date.group(3)) - 1);
    boolean agrees = day.toString().startsWith(text.substring(0, date.end(2)));
    return agrees ? byCalendar(day + date.group(4)) : null;
  }

  private static @Nullable Instant byCalendar(String text) {
    try {
      if (text.length() == 20 && text.charAt(10) == 'T' && text.charAt(19) == 'Z') {
        return usual(text);
      }

      Matcher date = DATE.matcher(text);
      return date.matches() ? instant(date) : null;
    } catch (DateTimeException | NumberFormatException e) {
      return null;
    }
  }

  /** The form that nearly every WARC record has, read without the pattern for speed. */
  private static Instant usual(String text) {
    int[] fields = new int[6];
    for (int i = 0, start = 0; i < fields.length; i++) {
      int end = start + (i == 0 ? 4 : 2);
      fields[i] = Integer.parseUnsignedInt(text, start, end, 10);
      start = end + 1;
    }
    return time(fields, 0).toInstant(ZoneOffset.UTC);
  }

  private static @Nullable Instant instant(Matcher date) {
    int[] fields = {0, 1, 1, 0, 0, 0};
    for (int i = 0; i < fields.length && date.group(i + 1) != null; i++) {
      fields[i] = Integer.parseInt(date.group(i + 1));
    }
    String fraction = date.group(7) == null ? "" : date.group(7);
    int nanos = Integer.parseInt((fraction + "000000000").substring(0, 9));
    String zone = date.group(8);
    ZoneOffset offset = zone == null || zone.length() == 1 ? ZoneOffset.UTC : ZoneOffset.of(zone);
    Instant instant = time(fields, nanos).toInstant(offset);
    int year = instant.atOffset(ZoneOffset.UTC).getYear();
    return year >= 0 && year <= 9999 ? instant : null;
  }

  private static LocalDateTime time(int[] fields, int nanos) {
    int second = fields[5] == 60 ? 59 : fields[5];
    return LocalDateTime.of(fields[0], fields[1], fields[2], fields[3], fields[4], second, nanos);
  }
}
