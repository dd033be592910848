package dev.jenaurn.archive;

import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Pwid;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import org.apache.commons.lang3.ObjectUtils;

/**
 * The settings by which a capture is chosen. "Exact, else the latest before" is the same as "the
 * nearest, of those that are not later than the tolerance", so each form of the rule is a {@link
 * Span}.
 */
record Rule(
    boolean nearest,
    Duration tolerance,
    Duration maxDistance,
    boolean live,
    boolean acceptsDamaged,
    Namespaces namespaces) {
  static final Duration TOLERANCE = Duration.ofSeconds(60);

  /** Longer than the time between any two dates that a name or an archive can give. */
  static final Duration UNLIMITED = ChronoUnit.MILLENNIA.getDuration().multipliedBy(100);

  /** A crawler queues the target of a redirect, and may come to it hours later. */
  private static final Duration REDIRECT_LAG = Duration.ofDays(1);

  /** The times that a capture for an instant may have. */
  Span at(Instant instant) {
    return span(instant, instant.plus(nearest ? maxDistance : tolerance));
  }

  /** The same, for the target of a redirect that was captured at some time. */
  Span afterRedirect(Instant instant, Instant redirect) {
    return span(instant, ObjectUtils.max(at(instant).until(), redirect.plus(REDIRECT_LAG)));
  }

  private Span span(Instant instant, Instant until) {
    Instant last = ObjectUtils.min(until, instant.plus(maxDistance));
    return new Span(instant, instant.minus(maxDistance), last, tolerance);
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

    /** The latest time at which a capture would be admitted and as near as one at this time. */
    Instant lastAsNearAs(Instant time) {
      return ObjectUtils.min(until, instant.plus(distance(time)));
    }

    private Duration distance(Instant time) {
      // Duration.between throws and catches inside when the nanoseconds overflow.
      long seconds = time.getEpochSecond() - instant.getEpochSecond();
      return Duration.ofSeconds(seconds, (long) time.getNano() - instant.getNano()).abs();
    }
  }

  /** Empty if it chooses as the default does. */
  String choice() {
    boolean isUsual =
        !nearest && !acceptsDamaged && tolerance.equals(TOLERANCE) && maxDistance.equals(UNLIMITED);
    return isUsual
        ? ""
        : " nearest=%s tolerance=%s maxDistance=%s acceptDamaged=%s"
            .formatted(nearest, tolerance, maxDistance, acceptsDamaged);
  }
}
