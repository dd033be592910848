package dev.jenaurn.archive.internal.rate;

import java.time.Duration;

/**
 * How long the caller will wait for a turn at an archive. It travels with the thread, since a batch
 * job and a web request share one archive, whose interface knows nothing of rate limits.
 */
public final class Patience {
  /** Enough for any queue behind a rate limit, and for the rest that a 429 usually asks. */
  public static final Duration DEFAULT = Duration.ofMinutes(15);

  private static final ThreadLocal<Duration> CURRENT = ThreadLocal.withInitial(() -> DEFAULT);

  /** Something that is asked of an archive. */
  public interface Request<T, E extends Exception> {
    /** Asks, on the calling thread. */
    T run() throws E;
  }

  private Patience() {}

  /** Runs a request with this patience. */
  public static <T, E extends Exception> T within(Duration patience, Request<T, E> request)
      throws E {
    Duration outer = CURRENT.get();
    CURRENT.set(patience);
    try {
      return request.run();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** The patience of the request that this thread is running. */
  public static Duration current() {
    return CURRENT.get();
  }
}
