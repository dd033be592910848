package dev.jenaurn.fuseki.internal.page;

import dev.jenaurn.fuseki.internal.http.Fields;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A timeline's scale, from 0 to 100 per cent of its width. */
final class Axis {
  /** A phone has room for the labels of half as many. */
  private static final int MOST_TICKS = 10;

  private record Step(ChronoUnit unit, String pattern, List<Integer> sizes) {}

  private static final List<Step> STEPS =
      List.of(
          new Step(ChronoUnit.MINUTES, "HH:mm", List.of(1, 2, 5, 10, 30)),
          new Step(ChronoUnit.HOURS, "HH:mm", List.of(1, 3, 6)),
          new Step(ChronoUnit.DAYS, "d MMM", List.of(1, 2, 7, 14)),
          new Step(ChronoUnit.MONTHS, "MMM ’uu", List.of(1, 3, 6)),
          new Step(ChronoUnit.YEARS, "uuuu", List.of(1, 2, 5, 10, 20, 50, 200, 2000)));

  private final Instant start;
  private final Duration length;

  /** A scale that holds both times, with a margin on each side. */
  Axis(Instant first, Instant last) {
    Duration margin = Duration.between(first, last).dividedBy(16).plusMinutes(1);
    start = first.minus(margin);
    length = Duration.between(start, last.plus(margin));
  }

  double position(Instant time) {
    return 100.0 * Duration.between(start, time).toMillis() / length.toMillis();
  }

  static String percent(double position) {
    return String.format(Locale.ROOT, "%.2f%%", position);
  }

  /** Round times, by the smallest step that gives no more than fit. */
  List<Fields> ticks() {
    for (Step step : STEPS) {
      for (int size : step.sizes()) {
        if (length.dividedBy(step.unit().getDuration().multipliedBy(size)) < MOST_TICKS) {
          return ticks(step, size);
        }
      }
    }
    return List.of();
  }

  private List<Fields> ticks(Step step, int size) {
    ZonedDateTime day = start.atZone(ZoneOffset.UTC).truncatedTo(ChronoUnit.DAYS);
    ZonedDateTime year = day.with(TemporalAdjusters.firstDayOfYear());
    ZonedDateTime tick =
        switch (step.unit()) {
          case YEARS -> year.minusYears(Math.floorMod(year.getYear(), size));
          case MONTHS -> year;
          default -> day;
        };
    List<Fields> ticks = new ArrayList<>();
    for (; position(tick.toInstant()) < 96; tick = tick.plus(size, step.unit())) {
      double at = position(tick.toInstant());
      if (at > 4) {
        ticks.add(
            Fields.of("x", percent(at))
                .and("isMinor", ticks.size() % 2 == 1)
                .and("text", PageDates.format(step.pattern()).format(tick)));
      }
    }
    return ticks;
  }
}
