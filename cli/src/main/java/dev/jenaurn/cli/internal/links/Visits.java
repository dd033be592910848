package dev.jenaurn.cli.internal.links;

import dev.jenaurn.cli.internal.terminal.CommandException;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Fetches a list of pages a few at a time, and gives them in the order of the list. */
final class Visits implements Closeable {
  private static final int AT_ONCE = 6;

  private final ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
  private final Deque<Future<Visit>> started = new ArrayDeque<>();
  private final SiteClient client;
  private final Iterator<String> urls;

  Visits(SiteClient client, List<String> urls) {
    this.client = client;
    this.urls = urls.iterator();
  }

  /**
   * The next page, which the caller closes.
   *
   * @throws CommandException if that page cannot be had; later ones may
   */
  Visit next() throws IOException, InterruptedException {
    while (started.size() < AT_ONCE && urls.hasNext()) {
      started.add(threads.submit(client.visit(urls.next())));
    }
    try {
      return started.removeFirst().get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof CommandException known) {
        throw known;
      }
      throw new IOException(e.getCause());
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
