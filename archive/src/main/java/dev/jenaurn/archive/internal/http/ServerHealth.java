package dev.jenaurn.archive.internal.http;

import dev.jenaurn.archive.internal.http.Transport.Deadline;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Whether one server should be left alone: because it asked for that, or keeps failing. */
final class ServerHealth {
  private final int failuresBeforePause;
  private final long pause;
  private int failures;
  private long successes;
  private long pausedUntil = System.nanoTime();
  private long heldUntil = System.nanoTime();
  private String lastFailure = "";

  ServerHealth(int failuresBeforePause, Duration pause) {
    this.failuresBeforePause = failuresBeforePause;
    this.pause = pause.toNanos();
  }

  synchronized void succeeded() {
    failures = 0;
    successes++;
  }

  /** How many requests have been answered. */
  synchronized long successes() {
    return successes;
  }

  /** The count goes on after a pause, so one more failure starts the next. */
  synchronized void failed(String cause) {
    lastFailure = cause;
    failures = Math.min(failures + 1, failuresBeforePause);
    if (failures == failuresBeforePause) {
      pausedUntil = System.nanoTime() + pause;
    }
  }

  /** Why requests are refused now; empty if they are not. */
  synchronized String pause() {
    long left = pausedUntil - System.nanoTime();
    return left <= 0
        ? ""
        : "paused for another %s after %d failures in a row; the last: %s"
            .formatted(Deadline.describe(left), failuresBeforePause, lastFailure);
  }

  /** Makes every thread wait, and tells whether that adds a second or so to their wait. */
  synchronized boolean hold(Duration time) {
    boolean isLonger = time.toNanos() - nanosHeld() > TimeUnit.MILLISECONDS.toNanos(900);
    heldUntil = System.nanoTime() + Math.max(time.toNanos(), nanosHeld());
    return isLonger;
  }

  synchronized long nanosHeld() {
    return Math.max(0, heldUntil - System.nanoTime());
  }
}
