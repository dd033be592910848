package dev.jenaurn.internal.work;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Runs a few look-ups at a time, and hands their results back in order on the caller's thread. The
 * archives keep their own rate limits.
 */
public final class Lookups implements AutoCloseable {
  private static final int AT_ONCE = 4;
  private static final int AHEAD = 64;

  private final ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
  private final Queue<Runnable> waiting = new ArrayDeque<>();

  public <T> void start(Supplier<T> lookup, Consumer<T> then) {
    CompletableFuture<T> result = CompletableFuture.supplyAsync(lookup, threads);
    waiting.add(() -> then.accept(result.join()));
    if (waiting.size() > AHEAD) {
      waiting.remove().run();
    }
  }

  /** Waits for all that were started. */
  public void finish() {
    while (!waiting.isEmpty()) {
      waiting.remove().run();
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
