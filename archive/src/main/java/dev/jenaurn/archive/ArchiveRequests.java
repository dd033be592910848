package dev.jenaurn.archive;

import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.SharedCache.Entry;
import dev.jenaurn.archive.internal.url.UrlMatch;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Asks archives: several at once, through the caches, and telling the listener. */
record ArchiveRequests(Caches caches, ResolverListener listener) {
  /** Its threads end when idle, and are never more than the waiting callers have archives. */
  private static final ExecutorService HELPERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "jena-urn-archive");
            thread.setDaemon(true);
            return thread;
          });

  /** What an archive gave, or why it gave nothing. */
  record Attempt<T>(@Nullable T value, @Nullable ArchiveException failure) {
    T get() throws ArchiveException {
      if (failure != null) {
        throw failure;
      }
      return Objects.requireNonNull(value);
    }
  }

  /** One archive's listing, good until the {@link System#nanoTime} {@code expires}. */
  record Listed(Archive archive, Attempt<Listing> listing, long expires) {}

  /** A listing in the cache. It has no instant when it is whole. */
  record Query(Archive archive, long generation, String url, @Nullable Instant instant, int count) {
    Query whole() {
      return new Query(archive, generation, url, null, 0);
    }
  }

  private interface Call<T> {
    T run() throws ArchiveException;
  }

  /**
   * The captures that count for a URL, from each archive in the order given.
   *
   * @param instant null for all captures, else the middle of those wanted
   */
  List<Listed> list(List<Archive> archives, UrlMatch url, @Nullable Instant instant, int count)
      throws InterruptedException {
    List<Archive> asked = archives.stream().filter(archive -> mayHold(archive, url)).toList();
    List<FutureTask<Listed>> tasks = new ArrayList<>();
    List<FutureTask<Listed>> own = new ArrayList<>();
    FutureTask<Listed> firstRemote = null;
    try {
      for (Archive archive : asked) {
        FutureTask<Listed> task = new FutureTask<>(() -> list(archive, url, instant, count));
        tasks.add(task);
        if (!archive.isRemote()) {
          own.add(task);
        } else if (firstRemote == null) {
          firstRemote = task;
        } else {
          HELPERS.execute(task);
        }
      }
      if (firstRemote != null) {
        own.add(firstRemote);
      }
      for (FutureTask<Listed> task : own) {
        task.run();
        result(task);
      }
      List<Listed> listings = new ArrayList<>();
      for (FutureTask<Listed> task : tasks) {
        listings.add(result(task));
      }
      return listings;
    } finally {
      tasks.forEach(task -> task.cancel(true));
    }
  }

  /** Opens a capture, or recalls what a remote one showed. */
  Probe probe(Archive archive, Capture capture) throws ArchiveException, InterruptedException {
    if (!capture.isReadable()) {
      return Probe.unopened(capture);
    }
    Call<Probe> open = () -> Probe.open(capture);
    if (!archive.isRemote()) {
      return attempt(archive, open).get();
    }
    SharedCache.Loader<Attempt<Probe>> loader =
        () -> {
          Attempt<Probe> attempt = attempt(archive, open);
          Probe probe = attempt.value();
          if (probe == null) {
            return Entry.passing(attempt);
          }
          // A capture that is replaced by another may only be out of service for a while.
          boolean faithful = probe.capture().time().equals(capture.time());
          int bytes = probe.weight() + 4 * capture.url().length();
          return new Entry<>(attempt, bytes, caches.expiry(faithful));
        };
    return caches.probes().get(capture, loader).value().get();
  }

  /** A server that can also read the live web or its own disk is never shown a file: URI. */
  private static boolean mayHold(Archive archive, UrlMatch match) {
    String url = match.url();
    return !archive.isRemote() || Target.isWeb(url) || url.startsWith("ftp://");
  }

  private Listed list(Archive archive, UrlMatch url, @Nullable Instant instant, int count)
      throws InterruptedException {
    Call<Listing> ask = () -> ask(archive, url, instant, count);
    if (!archive.isRemote()) {
      return new Listed(archive, attempt(archive, ask), caches.expiry(false));
    }
    Query query = new Query(archive, archive.generation(), url.url(), instant, count);
    Entry<Attempt<Listing>> entry = caches.listings().find(query.whole());
    if (entry == null) {
      entry = caches.listings().get(query, () -> remember(query, attempt(archive, ask)));
    }
    return new Listed(archive, entry.value(), entry.expires());
  }

  private Entry<Attempt<Listing>> remember(Query query, Attempt<Listing> attempt) {
    Listing listing = attempt.value();
    if (listing == null) {
      return Entry.passing(attempt);
    }
    long bytes = query.url().length();
    for (Capture capture : listing.captures()) {
      bytes += 256 + capture.url().length() + capture.location().map(String::length).orElse(0);
    }
    Entry<Attempt<Listing>> entry =
        new Entry<>(attempt, (int) Math.min(bytes, 1 << 30), caches.expiry(false));
    if (listing.isWhole()) {
      caches.listings().put(query.whole(), entry);
    }
    return entry;
  }

  private static Listing ask(Archive archive, UrlMatch url, @Nullable Instant instant, int count)
      throws ArchiveException {
    return instant == null
        ? Listing.whole(Listing.of(url.url(), archive.captures(url.url())))
        : archive.list(url.url(), instant, count);
  }

  private <T> Attempt<T> attempt(Archive archive, Call<T> call) throws InterruptedException {
    long start = System.nanoTime();
    Attempt<T> attempt;
    try {
      attempt = new Attempt<>(call.run(), null);
    } catch (ArchiveException e) {
      attempt = new Attempt<>(null, e);
    } catch (RuntimeException e) {
      attempt = new Attempt<>(null, new ArchiveException(archive.name(), Reason.FAILED, "" + e, e));
    }
    Duration latency = Duration.ofNanos(System.nanoTime() - start);
    ArchiveException failure = attempt.failure();
    if (failure == null) {
      listener.archiveAnswered(archive.name(), latency);
    } else if (Thread.interrupted()) {
      throw new InterruptedException();
    } else {
      listener.archiveFailed(failure, latency);
    }
    return attempt;
  }

  private static Listed result(FutureTask<Listed> task) throws InterruptedException {
    try {
      return task.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof InterruptedException interrupted) {
        throw interrupted;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    }
  }
}
