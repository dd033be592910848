package dev.jenaurn.archive;

import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Pwid;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;

/**
 * The rule for choosing a capture. "Exact, else the latest before" is the same as "the nearest, of
 * those that are not later than the tolerance", so each form of the rule is a {@link Span}.
 */
record Rule(
    boolean nearest,
    Duration tolerance,
    Duration maxDistance,
    boolean live,
    Namespaces namespaces) {
  /** Longer than the time between any two dates that a name or an archive can give. */
  static final Duration UNLIMITED = ChronoUnit.MILLENNIA.getDuration().multipliedBy(100);

  static final Rule DEFAULT =
      new Rule(false, Duration.ofSeconds(60), UNLIMITED, false, Namespaces.standard());

  Span at(Instant instant) {
    Duration ahead = nearest || maxDistance.compareTo(tolerance) < 0 ? maxDistance : tolerance;
    return new Span(instant, instant.minus(maxDistance), instant.plus(ahead), tolerance);
  }

  /** Only the time that a PWID gives. Indexes have whole seconds, whatever the record has. */
  static Span named(Pwid name) {
    Instant from = name.instant().truncatedTo(ChronoUnit.SECONDS);
    return new Span(name.instant(), from, name.lastInstant(), UNLIMITED);
  }

  /** The times that a capture may have, in order of preference: nearest, then earliest. */
  record Span(Instant instant, Instant from, Instant until, Duration tolerance)
      implements Comparator<Instant> {
    boolean admits(Instant time) {
      return !time.isBefore(from) && !time.isAfter(until);
    }

    @Override
    public int compare(Instant a, Instant b) {
      int order = distance(a).compareTo(distance(b));
      return order != 0 ? order : a.compareTo(b);
    }

    Match match(Instant time) {
      if (distance(time).compareTo(tolerance) <= 0) {
        return Match.EXACT;
      }
      return time.isBefore(instant) ? Match.BEFORE : Match.AFTER;
    }

    /** Whether a capture that is later than {@code newest} could win over the chosen one. */
    boolean isOpenAfter(Instant newest, Instant chosen) {
      return newest.isBefore(until) && newest.isBefore(instant.plus(distance(chosen)));
    }

    private Duration distance(Instant time) {
      // Duration.between throws and catches inside when the nanoseconds overflow.
      long seconds = time.getEpochSecond() - instant.getEpochSecond();
      return Duration.ofSeconds(seconds, (long) time.getNano() - instant.getNano()).abs();
    }
  }
}
