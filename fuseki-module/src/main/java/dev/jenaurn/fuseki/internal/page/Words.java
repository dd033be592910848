package dev.jenaurn.fuseki.internal.page;

import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Pwid;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Dates, spans and counts as the page says them. */
final class Words {
  private static final DateTimeFormatter DAY = format("d MMMM uuuu");
  private static final DateTimeFormatter SHORT_DAY = format("d MMM uuuu");
  private static final DateTimeFormatter CLOCK = format("HH:mm:ss");

  private Words() {}

  static DateTimeFormatter format(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).withZone(ZoneOffset.UTC);
  }

  static String day(Instant time) {
    return DAY.format(time);
  }

  static String shortDay(Instant time) {
    return SHORT_DAY.format(time);
  }

  static String clock(Instant time) {
    return CLOCK.format(time);
  }

  /** The day that a name's digits give. In UTC, a TAI day starts just before its midnight. */
  static String dateOf(DatedName name) {
    Duri duri = name.toDuri();
    if (name instanceof Pwid || duri.periodStart().isPresent()) {
      return day(name.instant());
    }
    String digits = duri.date() + "0101".substring(Math.min(4, duri.date().length() - 4));
    return DAY.format(LocalDate.parse(digits.substring(0, 8), DateTimeFormatter.BASIC_ISO_DATE));
  }

  /** A span in the largest unit of which it has two or more. */
  static String span(Duration span) {
    long days = span.toDays();
    if (days >= 730) {
      return count(Math.round(days / 365.25), "year");
    }
    if (days >= 61) {
      return count(Math.round(days / 30.44), "month");
    }
    if (days >= 2) {
      return count(days, "day");
    }
    if (span.toHours() >= 2) {
      return count(span.toHours(), "hour");
    }
    return span.toMinutes() >= 2
        ? count(span.toMinutes(), "minute")
        : count(span.toSeconds(), "second");
  }

  static String count(long number, String noun) {
    return String.format(Locale.ENGLISH, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
