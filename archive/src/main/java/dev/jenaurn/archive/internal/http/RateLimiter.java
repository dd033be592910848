package dev.jenaurn.archive.internal.http;

import dev.jenaurn.archive.internal.url.Addresses;
import java.net.URI;
import java.time.Duration;
import java.util.OptionalInt;

/** Spaces requests evenly, after a first burst. */
final class RateLimiter {
  private final long interval;
  private final long burst;
  private long next = System.nanoTime();

  /**
   * A limit on one kind of request.
   *
   * @param perMinute zero for no limit
   * @param burst how many requests may go at once after a quiet time
   * @param holdAfter429 how long to stay away after a 429 that does not say; zero to back off as
   *     after any other fault
   */
  record Limit(String kind, int perMinute, int burst, Duration holdAfter429) {
    /**
     * The Internet Archive allows 30 index requests and 600 replays a minute, asks clients to stay
     * at four fifths of that, and may block one that presses on after a 429.
     */
    static Limit of(URI uri, OptionalInt chosen) {
      boolean internetArchive = ("." + Addresses.host(uri)).endsWith(".archive.org");
      Duration hold = Duration.ofSeconds(internetArchive ? 60 : 0);
      if (chosen.isPresent() || !internetArchive) {
        return new Limit("all", chosen.orElse(0), 1, hold);
      }
      String path = uri.getRawPath();
      return path.startsWith("/cdx/") || path.startsWith("/web/timemap/")
          ? new Limit("index", 24, 6, hold)
          : new Limit("replay", 480, 8, hold);
    }
  }

  RateLimiter(Limit limit) {
    interval = limit.perMinute() == 0 ? 0 : Duration.ofMinutes(1).toNanos() / limit.perMinute();
    burst = (limit.burst() - 1) * interval;
  }

  /**
   * Takes the next turn.
   *
   * @return the nanoseconds until it comes; or -1, taking none, if that is more than the patience
   */
  synchronized long takeTurn(long now, long patience) {
    long due = next - now < 0 ? now : next;
    long wait = Math.max(0, due - burst - now);
    if (wait > 0 && wait >= patience) {
      return -1;
    }
    next = due + interval;
    return wait;
  }
}
