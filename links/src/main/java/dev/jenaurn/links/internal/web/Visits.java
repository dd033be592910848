package dev.jenaurn.links.internal.web;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Fetches pages a few at a time, and gives them in their order. */
public final class Visits implements Closeable {
  private static final int AT_ONCE = 6;

  private final ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
  private final Deque<Future<Visit>> started = new ArrayDeque<>();
  private final Iterator<LiveWeb.Fetch> waiting;

  /** Takes URLs as {@link LiveWeb#visit} does. */
  public Visits(LiveWeb web, List<String> urls, String accept) {
    this.waiting = urls.stream().map(url -> web.visit(url, accept)).iterator();
  }

  /** The visit of the next URL, which the caller closes. */
  public Visit next() throws IOException {
    while (started.size() < AT_ONCE && waiting.hasNext()) {
      started.add(threads.submit(waiting.next()));
    }
    try {
      return started.removeFirst().get();
    } catch (ExecutionException e) {
      throw new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the fetching was interrupted");
    }
  }

  /** Stops the fetches that are under way, and closes the visits that nobody took. */
  @Override
  public void close() throws IOException {
    threads.shutdownNow();
    for (Future<Visit> visit : started) {
      try {
        visit.get(0, TimeUnit.SECONDS).close();
      } catch (ExecutionException | TimeoutException unfinished) {
        // A fetch that fails or is interrupted closes its own replies.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
