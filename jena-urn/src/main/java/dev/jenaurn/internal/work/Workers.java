package dev.jenaurn.internal.work;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;

/**
 * A few threads for one piece of work. They end when they are idle, and never keep a program from
 * ending. Any thread may {@link #start} a task; results {@linkplain #inOrder in order} are for one.
 */
public final class Workers implements AutoCloseable {
  /** How many look-ups in archives run at once. The archives keep their own rate limits. */
  private static final int LOOKUPS = 4;

  private static final int AHEAD = 64;

  private final ThreadPoolExecutor pool;
  private final Queue<Runnable> undelivered = new ArrayDeque<>();

  public Workers(String job, int threads) {
    pool = pool(job, threads);
  }

  /** A bare pool, for work that is not waited for. */
  public static ThreadPoolExecutor pool(String job, int threads) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            threads, threads, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), daemons(job));
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  /** Makes threads that never keep a program from ending. */
  public static ThreadFactory daemons(String job) {
    return task -> {
      Thread thread = new Thread(task, "jena-urn-" + job);
      thread.setDaemon(true);
      return thread;
    };
  }

  /** Workers for look-ups in archives. */
  public static Workers forLookups() {
    return new Workers("lookup", LOOKUPS);
  }

  public <T> Future<T> start(Callable<T> task) {
    return pool.submit(task);
  }

  /** A queue of results in the order in which their tasks end. */
  public <T> CompletionService<T> asTheyEnd() {
    return new ExecutorCompletionService<>(pool);
  }

  /**
   * Starts a task, and hands its result over on the calling thread, in the order of these calls.
   * That is in a later call, or in {@link #finish}.
   */
  public <T> void inOrder(Supplier<T> task, Consumer<T> then) {
    Future<T> result = start(task::get);
    undelivered.add(() -> then.accept(Uncheck.get(() -> await(result))));
    if (undelivered.size() > AHEAD) {
      undelivered.remove().run();
    }
  }

  /** Hands over all results that are still to come {@link #inOrder}. */
  public void finish() {
    while (!undelivered.isEmpty()) {
      undelivered.remove().run();
    }
  }

  /** The result of a task, or what it threw. */
  public static <T> T await(Future<T> task) throws IOException {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the work was interrupted");
    } catch (ExecutionException e) {
      Throwable cause =
          e.getCause() instanceof UncheckedIOException io ? io.getCause() : e.getCause();
      if (cause instanceof Error error) {
        throw error;
      } else if (cause instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw cause instanceof IOException failure ? failure : new IOException(cause);
    }
  }

  /** Stops the tasks and waits for them, so that none writes after its caller has cleaned up. */
  @Override
  public void close() {
    pool.shutdownNow().forEach(waiting -> ((Future<?>) waiting).cancel(false));
    boolean interrupted = Thread.interrupted();
    try {
      pool.awaitTermination(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
