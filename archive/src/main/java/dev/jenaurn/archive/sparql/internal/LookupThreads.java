package dev.jenaurn.archive.sparql.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.jenaurn.internal.work.Workers;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.apache.jena.query.QueryCancelledException;

/**
 * The threads that talk to archives for one query. The query's own thread only waits, so it notices
 * a timeout whatever an archive does.
 */
final class LookupThreads implements AutoCloseable {
  static final int THREADS = 16;
  private static final long POLL_MILLIS = 10;
  private static final long PERMIT_MILLIS = 250;

  private final ThreadPoolExecutor pool = Workers.pool("query", THREADS);
  private final BooleanSupplier cancelled;
  private final Optional<Semaphore> waiting;

  LookupThreads(BooleanSupplier cancelled, Optional<Semaphore> waiting) {
    this.cancelled = cancelled;
    this.waiting = waiting;
    pool.setRejectedExecutionHandler(new ThreadPoolExecutor.DiscardPolicy());
  }

  void start(Runnable task) {
    pool.execute(task);
  }

  /**
   * Waits for a result.
   *
   * @param subject what was asked for, to open the message of a failure
   */
  <T> T await(Future<T> result, Object subject) {
    try {
      return waiting.isEmpty() || result.isDone() ? poll(result) : poll(result, waiting.get());
    } catch (ExecutionException e) {
      Throwable cause =
          e.getCause() instanceof UncheckedIOException io ? io.getCause() : e.getCause();
      if (cause instanceof QueryFailure failure) {
        throw failure;
      }
      if (cause instanceof Error error) {
        throw error;
      }
      String problem =
          String.valueOf(cause == null || cause.getMessage() == null ? cause : cause.getMessage());
      throw QueryFailure.of(
          problem.contains(subject.toString()) ? problem : subject + ": " + problem, cause);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new QueryCancelledException();
    } catch (CancellationException e) {
      throw new QueryCancelledException();
    }
  }

  private <T> T poll(Future<T> result, Semaphore permits)
      throws ExecutionException, InterruptedException {
    // Keeps polling while it waits for a permit, so that queries on a quick archive
    // succeed while a stalled one holds all permits.
    for (long waited = 0; !permits.tryAcquire(); waited += POLL_MILLIS) {
      try {
        return result.get(POLL_MILLIS, MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        checkCancelled();
        if (waited >= PERMIT_MILLIS) {
          throw QueryFailure.fatal(
              "too many queries are waiting for archives; try again later",
              new RejectedExecutionException());
        }
      }
    }
    try {
      return poll(result);
    } finally {
      permits.release();
    }
  }

  private <T> T poll(Future<T> result) throws ExecutionException, InterruptedException {
    while (true) {
      try {
        return result.get(POLL_MILLIS, MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        checkCancelled();
      }
    }
  }

  private void checkCancelled() {
    if (cancelled.getAsBoolean() || pool.isShutdown()) {
      throw new QueryCancelledException();
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
