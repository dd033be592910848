package dev.jenaurn.links.internal.web;

import dev.jenaurn.internal.work.Workers;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Fetches pages a few at a time, and gives them in their order. */
public final class Visits implements Closeable {
  private static final int AT_ONCE = 6;

  private final Workers threads = new Workers("visit", AT_ONCE);
  private final Deque<Future<Visit>> started = new ArrayDeque<>();
  private final Iterator<LiveWeb.Fetch> waiting;

  /** Takes URLs as {@link LiveWeb#visit} does. */
  public Visits(LiveWeb web, List<String> urls, String accept) {
    this.waiting = urls.stream().map(url -> web.visit(url, accept)).iterator();
  }

  /** The visit of the next URL, which the caller closes. */
  public Visit next() throws IOException {
    while (started.size() < AT_ONCE && waiting.hasNext()) {
      started.add(threads.start(waiting.next()));
    }
    return Workers.await(started.removeFirst());
  }

  /** Stops the fetches that are under way, and closes the visits that nobody took. */
  @Override
  public void close() throws IOException {
    threads.close();
    for (Future<Visit> visit : started) {
      try {
        visit.get(0, TimeUnit.SECONDS).close();
      } catch (ExecutionException | TimeoutException | CancellationException unfinished) {
        // A fetch that fails or is interrupted closes its own replies.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
