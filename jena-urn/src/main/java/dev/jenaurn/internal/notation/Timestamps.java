package dev.jenaurn.internal.notation;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;

/** The 14 digits, {@code yyyyMMddHHmmss}, with which archives give a time in UTC. */
public final class Timestamps {
  /** The number of digits in a whole timestamp. */
  public static final int LENGTH = 14;

  /** What a shorter run of digits is filled up with, down to the nanosecond. */
  private static final String START_OF_TIME = "00000101000000000000000";

  private static final long FIRST_SECOND = -62_167_219_200L;
  private static final long LAST_SECOND = 253_402_300_799L;

  private Timestamps() {}

  /** The digits of a second. One outside the years 0000 to 9999 gives the nearest within them. */
  public static String format(Instant time) {
    long second = Math.max(FIRST_SECOND, Math.min(time.getEpochSecond(), LAST_SECOND));
    LocalDateTime utc = LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC);
    // A leading 1 keeps the zeros of an early year.
    long day =
        (utc.getYear() + 10_000L) * 10_000 + utc.getMonthValue() * 100L + utc.getDayOfMonth();
    long clock = utc.getHour() * 10_000L + utc.getMinute() * 100L + utc.getSecond();
    return Long.toString(day * 1_000_000 + clock).substring(1);
  }

  /**
   * The first second of a timestamp. It may stop after any field, as {@code 2014} does, and digits
   * after the seconds are ignored.
   *
   * @return empty for other text, and for a date that does not exist
   */
  public static Optional<Instant> parse(String text) {
    int length = Math.min(text.length(), LENGTH);
    if (length < 4 || length % 2 != 0 || !isDigits(text)) {
      return Optional.empty();
    }
    try {
      return Optional.of(fields(text.substring(0, length)).toInstant(ZoneOffset.UTC));
    } catch (DateTimeException noSuchDate) {
      return Optional.empty();
    }
  }

  /**
   * The fields of a run of digits, in whatever time scale they are. Digits after the seconds are a
   * fraction, of which nine count.
   *
   * @throws DateTimeException if there is no such date
   */
  public static LocalDateTime fields(String digits) {
    String all =
        digits + START_OF_TIME.substring(Math.min(digits.length(), START_OF_TIME.length()));
    return LocalDateTime.of(
        Integer.parseInt(all, 0, 4, 10),
        Integer.parseInt(all, 4, 6, 10),
        Integer.parseInt(all, 6, 8, 10),
        Integer.parseInt(all, 8, 10, 10),
        Integer.parseInt(all, 10, 12, 10),
        Integer.parseInt(all, 12, LENGTH, 10),
        Integer.parseInt(all, LENGTH, START_OF_TIME.length(), 10));
  }

  /** Whether the text is one or more ASCII digits. */
  public static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }
}
