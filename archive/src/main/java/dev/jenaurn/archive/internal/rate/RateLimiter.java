package dev.jenaurn.archive.internal.rate;

import java.time.Duration;

/** Spaces requests evenly, after a first burst. Safe for many threads. */
public final class RateLimiter {
  private final int perMinute;
  private final long interval;
  private final long burst;
  private long next = System.nanoTime();

  /**
   * @param burst how many requests may go at once after a quiet time
   */
  public RateLimiter(int perMinute, int burst) {
    this.perMinute = perMinute;
    this.interval = Duration.ofMinutes(1).toNanos() / perMinute;
    this.burst = (burst - 1) * interval;
  }

  /** The rate. */
  public int perMinute() {
    return perMinute;
  }

  /**
   * The nanoseconds until the next turn, which is taken unless that is more than the patience.
   *
   * @param now by {@link System#nanoTime}
   */
  public synchronized long takeTurn(long now, long patience) {
    long due = next - now < 0 ? now : next;
    long wait = Math.max(0, due - burst - now);
    if (wait <= patience) {
      next = due + interval;
    }
    return wait;
  }
}
