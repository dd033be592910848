package dev.jenaurn.archive;

import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.SharedCache.Entry;
import dev.jenaurn.archive.internal.rate.Patience;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.work.Workers;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Asks archives: several at once, through the caches, and telling the listener.
 *
 * @param patience the longest that a request waits for its turn
 * @param readsDisk whether what is on the disk may stand in for an archive's word
 */
record ArchiveRequests(
    Caches caches,
    @Nullable DiskCache disk,
    boolean readsDisk,
    Duration patience,
    ResolverListener listener) {
  /** Its threads end when idle, and are never more than the waiting callers have archives. */
  private static final ExecutorService HELPERS =
      Executors.newCachedThreadPool(Workers.daemons("archive"));

  /** What an archive gave, or why it gave nothing. */
  record Attempt<T>(@Nullable T value, @Nullable ArchiveException failure) {
    T get() throws ArchiveException {
      if (failure != null) {
        throw failure;
      }
      return Objects.requireNonNull(value);
    }
  }

  /**
   * What an archive is asked to list. It has no instant when all captures are wanted.
   *
   * @param isBrief whether one capture on each side will do
   */
  record Query(
      Archive archive,
      long generation,
      String url,
      @Nullable Instant instant,
      int count,
      boolean isBrief) {
    /** The key of the last listing of any spelling of the URL, which may answer this query too. */
    Query family() {
      return new Query(archive, generation, UrlMatch.of(url).family(), null, -1, false);
    }
  }

  /**
   * The answer to a query, good until the {@link System#nanoTime} {@code expires}.
   *
   * @param keptAt when the archive gave it, if it comes from the disk
   */
  record Listed(Query query, Attempt<Listing> listing, long expires, Optional<Instant> keptAt) {
    /** An archive that lists the other query's very spelling here files the two together. */
    boolean answers(Query other) {
      Listing known = listing.value();
      if (known == null
          || !(other.instant() == null
              ? known.isWhole()
              : known.reaches(other.instant(), other.isBrief() ? 1 : other.count()))) {
        return false;
      }
      return query.url().equals(other.url())
          || known.captures().stream().anyMatch(capture -> capture.url().equals(other.url()));
    }
  }

  /** The same, but nothing comes from the disk. */
  ArchiveRequests fresh() {
    return new ArchiveRequests(caches, disk, false, patience, listener);
  }

  /**
   * The captures that count for a URL, from each archive in the order given.
   *
   * @param instant null for all captures, else the middle of those wanted
   */
  List<Listed> list(
      List<Archive> archives, UrlMatch url, @Nullable Instant instant, int count, boolean isBrief)
      throws InterruptedException {
    List<Archive> asked = archives.stream().filter(archive -> mayHold(archive, url)).toList();
    List<FutureTask<Listed>> tasks = new ArrayList<>();
    List<FutureTask<Listed>> own = new ArrayList<>();
    FutureTask<Listed> firstRemote = null;
    try {
      for (Archive archive : asked) {
        Query query = new Query(archive, archive.generation(), url.url(), instant, count, isBrief);
        FutureTask<Listed> task = new FutureTask<>(() -> list(query));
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
  Probe probe(Archive archive, Capture capture, boolean toTheEnd)
      throws ArchiveException, InterruptedException {
    if (!capture.isReadable()) {
      return Probe.unopened(capture);
    }
    Patience.Request<Probe, ArchiveException> open =
        () -> Probe.open(capture, () -> open(archive, capture), toTheEnd);
    if (!archive.isRemote() || toTheEnd) {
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
    return caches.probes().get(capture, patience, loader).value().get();
  }

  /** Opens a damaged capture as it is. Empty if not even that can be done. */
  Optional<Probe> salvage(Archive archive, Capture capture) throws InterruptedException {
    return Optional.ofNullable(attempt(archive, () -> Probe.openDamaged(capture)).value());
  }

  /** Keeps on disk the listings that a settled answer rests on. */
  void keep(List<Listed> listings) {
    for (Listed listed : listings) {
      if (disk != null && listed.keptAt().isEmpty()) {
        disk.keep(listed);
      }
    }
  }

  /** Opens a capture for its reader. */
  Content open(Archive archive, Capture capture) throws ArchiveException {
    return Patience.within(
        patience, () -> disk == null ? capture.open() : disk.open(archive, capture, readsDisk));
  }

  /** A server that can also read the live web or its own disk is never shown a file: URI. */
  private static boolean mayHold(Archive archive, UrlMatch match) {
    String url = match.url();
    return !archive.isRemote() || References.isWeb(url) || url.startsWith("ftp://");
  }

  private Listed list(Query query) throws InterruptedException {
    if (!query.archive().isRemote()) {
      return ask(query);
    }
    Entry<Listed> last = caches.listings().find(query.family());
    if (last != null && last.value().answers(query)) {
      return new Listed(query, last.value().listing(), last.expires(), Optional.empty());
    }
    Listed kept = disk != null && readsDisk ? disk.listing(query, caches.expiry(false)) : null;
    if (kept != null) {
      return kept;
    }
    return caches.listings().get(query, patience, () -> remember(ask(query))).value();
  }

  private Listed ask(Query query) throws InterruptedException {
    Attempt<Listing> attempt = attempt(query.archive(), () -> listing(query));
    return new Listed(query, attempt, caches.expiry(false), Optional.empty());
  }

  private static Listing listing(Query query) throws ArchiveException {
    Instant instant = query.instant();
    if (instant == null) {
      return query.archive().list(query.url());
    } else if (query.isBrief()) {
      return query.archive().listBriefly(query.url(), instant, query.count());
    }
    return query.archive().list(query.url(), instant, query.count());
  }

  private Entry<Listed> remember(Listed listed) {
    Listing listing = listed.listing().value();
    if (listing == null) {
      return Entry.passing(listed);
    }
    if (disk != null) {
      disk.renew(listed);
    }
    long bytes = listed.query().url().length();
    for (Capture capture : listing.captures()) {
      bytes += 256 + capture.url().length() + capture.location().map(String::length).orElse(0);
    }
    Entry<Listed> entry = new Entry<>(listed, (int) Math.min(bytes, 1 << 30), listed.expires());
    caches.listings().put(listed.query().family(), entry);
    return entry;
  }

  private <T> Attempt<T> attempt(Archive archive, Patience.Request<T, ArchiveException> request)
      throws InterruptedException {
    long start = System.nanoTime();
    Attempt<T> attempt;
    try {
      attempt = new Attempt<>(Patience.within(patience, request), null);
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
