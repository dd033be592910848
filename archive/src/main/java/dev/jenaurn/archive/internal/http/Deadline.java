package dev.jenaurn.archive.internal.http;

import java.time.Duration;

/** The time by which one listing or replay must be over. It belongs to one thread at a time. */
public final class Deadline {
  private final Duration timeout;
  private long end;

  Deadline(Duration timeout) {
    this.timeout = timeout;
    this.end = System.nanoTime() + timeout.toNanos();
  }

  /** Negative once the time is up. */
  public long nanosLeft() {
    return end - System.nanoTime();
  }

  /** Gives back time that was the caller's and not the archive's. */
  public void extend(long nanos) {
    end += nanos;
  }

  /** The whole allowance, for a message. */
  @Override
  public String toString() {
    return describe(timeout.toNanos());
  }

  static String describe(long nanos) {
    long millis = (nanos + 999_999) / 1_000_000;
    return millis < 10_000 && millis % 1000 != 0 ? millis + " ms" : (millis + 999) / 1000 + " s";
  }
}
