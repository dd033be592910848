package dev.jenaurn.archive.internal.remote;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;

/** The 14 digits of UTC with which indexes and replay addresses give a time. */
final class Timestamps {
  private static final DateTimeFormatter FORMAT =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final Instant FIRST = Instant.parse("1000-01-01T00:00:00Z");
  private static final Instant LAST = Instant.parse("9999-12-31T23:59:59Z");

  private Timestamps() {}

  static String format(Instant time) {
    return FORMAT.format(clamp(time));
  }

  /** The nearest time whose year any archive can read. */
  static Instant clamp(Instant time) {
    return time.isBefore(FIRST) ? FIRST : time.isAfter(LAST) ? LAST : time;
  }

  static boolean isDigits(String text) {
    return !text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  /** Some indexes add milliseconds, and old ones leave out the seconds. Empty for no such date. */
  static Optional<Instant> parse(String digits) {
    if (!isDigits(digits) || (digits.length() != 12 && digits.length() < 14)) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          LocalDateTime.of(
                  Integer.parseInt(digits, 0, 4, 10),
                  Integer.parseInt(digits, 4, 6, 10),
                  Integer.parseInt(digits, 6, 8, 10),
                  Integer.parseInt(digits, 8, 10, 10),
                  Integer.parseInt(digits, 10, 12, 10),
                  digits.length() == 12 ? 0 : Integer.parseInt(digits, 12, 14, 10))
              .toInstant(ZoneOffset.UTC));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
