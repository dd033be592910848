package dev.jenaurn.internal.notation;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Locale;
import java.util.Optional;

/** Dates as HTTP and Memento write them: {@code Fri, 03 Jan 2014 03:03:21 GMT}. */
public final class HttpDates {
  // RFC_1123_DATE_TIME would print "Fri, 3 Jan", which RFC 7089 does not allow.
  private static final DateTimeFormatter EXACT =
      DateTimeFormatter.ofPattern("EEE, dd MMM uuuu HH:mm:ss 'GMT'", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC)
          .withResolverStyle(ResolverStyle.STRICT);
  private static final DateTimeFormatter LOOSE =
      DateTimeFormatter.RFC_1123_DATE_TIME.withResolverStyle(ResolverStyle.STRICT);

  private HttpDates() {}

  /** The one form that RFC 7089 allows. A fraction of a second is dropped. */
  public static String format(Instant time) {
    return EXACT.format(time);
  }

  /** Reads only the form that {@link #format} writes, as a TimeGate must. */
  public static Optional<Instant> parseStrictly(String text) {
    return parse(text.strip(), EXACT);
  }

  /**
   * Reads what archives send: also a one-digit day, any letter case, {@code UTC} or an offset, and
   * a weekday that is wrong or missing.
   */
  public static Optional<Instant> parse(String text) {
    String date = text.substring(text.indexOf(',') + 1).strip();
    return parse(date.endsWith(" UTC") ? date.replace(" UTC", " GMT") : date, LOOSE);
  }

  private static Optional<Instant> parse(String text, DateTimeFormatter format) {
    try {
      return Optional.of(format.parse(text, Instant::from));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
