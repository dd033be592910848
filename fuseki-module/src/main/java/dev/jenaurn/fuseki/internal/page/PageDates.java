package dev.jenaurn.fuseki.internal.page;

import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Pwid;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Dates and times as the page shows them. */
final class PageDates {
  private static final DateTimeFormatter DAY = format("d MMMM uuuu");
  private static final DateTimeFormatter SHORT_DAY = format("d MMM uuuu");
  private static final DateTimeFormatter CLOCK = format("HH:mm:ss");

  private PageDates() {}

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
}
