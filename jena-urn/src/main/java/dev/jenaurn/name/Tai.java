package dev.jenaurn.name;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.JulianFields;
import org.threeten.extra.scale.TaiInstant;
import org.threeten.extra.scale.UtcInstant;

/**
 * Converts between UTC and the reading of a TAI clock. It goes through {@link UtcInstant}'s fields,
 * because threeten-extra's own conversion to {@link Instant} smears each leap second.
 */
final class Tai {
  private static final long EPOCH = LocalDate.of(1958, 1, 1).toEpochDay() * 86_400;
  private static final long FAR_PAST_9999 = 1L << 40;
  private static final long LAST_NANO_OF_DAY = 86_400_000_000_000L - 1;

  private Tai() {}

  static LocalDateTime fromUtc(Instant instant) {
    if (Math.abs(instant.getEpochSecond()) > FAR_PAST_9999) {
      throw new IllegalArgumentException(
          "a dated name has a year from 0000 to 9999, not " + instant);
    }
    LocalDateTime utc = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
    TaiInstant tai =
        UtcInstant.ofModifiedJulianDay(
                utc.getLong(JulianFields.MODIFIED_JULIAN_DAY), utc.toLocalTime().toNanoOfDay())
            .toTaiInstant();
    return LocalDateTime.ofEpochSecond(EPOCH + tai.getTaiSeconds(), tai.getNano(), ZoneOffset.UTC);
  }

  /**
   * An instant has no second 60, so all of a leap second becomes the last nanosecond of its day.
   */
  static Instant toUtc(LocalDateTime tai) {
    UtcInstant utc =
        TaiInstant.ofTaiSeconds(
                tai.toEpochSecond(ZoneOffset.UTC) - EPOCH, tai.get(ChronoField.NANO_OF_SECOND))
            .toUtcInstant();
    return LocalDate.EPOCH
        .with(JulianFields.MODIFIED_JULIAN_DAY, utc.getModifiedJulianDay())
        .atStartOfDay()
        .plusNanos(Math.min(utc.getNanoOfDay(), LAST_NANO_OF_DAY))
        .toInstant(ZoneOffset.UTC);
  }
}
