package dev.jenaurn.archive;

import dev.jenaurn.archive.ArchiveRequests.Attempt;
import java.time.Duration;
import java.util.Optional;

/**
 * What a resolver and its copies remember: answers, and beneath them the listings and replays of
 * remote archives, which other names and other rules can use again.
 *
 * @param time how long something is kept that a newer capture could change
 */
record Caches(
    Duration time,
    SharedCache<Question, Resolution> answers,
    SharedCache<ArchiveRequests.Query, ArchiveRequests.Listed> listings,
    SharedCache<Capture, Attempt<Probe>> probes) {
  static final Duration DEFAULT_TIME = Duration.ofMinutes(1);

  /** Not for ever: archives take in old collections, and withdraw captures. */
  private static final Duration SETTLED_TIME = Duration.ofHours(1);

  private static final Duration LONGEST = Duration.ofDays(365);

  /** All that an answer depends on. */
  record Question(
      String name, Optional<String> uriAsTyped, Rule rule, boolean localOnly, long generation) {}

  Caches(Duration time) {
    this(time, new SharedCache<>(), new SharedCache<>(), new SharedCache<>());
  }

  /** The {@link System#nanoTime} until which something that is learnt now may be kept. */
  long expiry(boolean settled) {
    Duration kept = time.compareTo(LONGEST) > 0 ? LONGEST : time;
    boolean longer = settled && !kept.isZero() && kept.compareTo(SETTLED_TIME) < 0;
    return System.nanoTime() + (longer ? SETTLED_TIME : kept).toNanos();
  }
}
