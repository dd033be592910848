package dev.jenaurn.fuseki.internal.source;

import dev.jenaurn.fuseki.internal.http.Refusal;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * A bound on the threads that use something which may stall. As many again may queue for a moment,
 * so that a burst of quick requests is not turned away.
 */
public final class ConcurrencyLimit {
  private static final long QUEUE_MILLIS = 500;

  /** Work that has a result. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws IOException, Refusal;
  }

  /** Work that has no result. */
  @FunctionalInterface
  public interface Task {
    void run() throws IOException, Refusal;
  }

  private final String what;
  private final int bound;
  private final Semaphore inside;
  private final Semaphore queue;

  /**
   * A limit on the threads that use {@code what}, which is named as in "waiting for the archives".
   */
  public ConcurrencyLimit(String what, int bound) {
    this.what = what;
    this.bound = bound;
    inside = new Semaphore(bound, true);
    queue = new Semaphore(bound);
  }

  /** Does the work, or refuses with 503. */
  public <T> T pass(Work<T> work) throws IOException, Refusal {
    if (!inside.tryAcquire() && !queueUp()) {
      throw new Refusal(503, "Overloaded", "Too many requests are waiting for " + what + ".");
    }
    try {
      return work.run();
    } finally {
      inside.release();
    }
  }

  /** Does the task, or refuses with 503. */
  public void run(Task task) throws IOException, Refusal {
    pass(
        () -> {
          task.run();
          return task;
        });
  }

  /** How many threads are inside now. */
  public int occupancy() {
    return bound - inside.availablePermits();
  }

  /** The most threads that can be inside or in the queue. */
  public int mostThreads() {
    return 2 * bound;
  }

  private boolean queueUp() {
    if (!queue.tryAcquire()) {
      return false;
    }
    try {
      return inside.tryAcquire(QUEUE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } finally {
      queue.release();
    }
  }
}
