package dev.jenaurn.archive.internal.cdx;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Damage;
import dev.jenaurn.archive.internal.cdx.FileListing.Listed;
import dev.jenaurn.archive.internal.cdx.Manifest.Fault;
import dev.jenaurn.archive.internal.cdx.Manifest.Indexed;
import dev.jenaurn.archive.internal.setting.CacheFolder;
import dev.jenaurn.internal.work.Workers;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Keeps the index of an archive up to date while it is in use. Readers look for changes as they
 * pass, so an idle archive costs nothing. The update runs on a thread of its own, where a reader's
 * interrupt cannot reach it. Readers wait for a small one, and carry on during a large one.
 */
final class LiveIndex implements Closeable {
  private static final long CHECK_EVERY = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long LONGEST_WAIT = TimeUnit.SECONDS.toNanos(3);
  private static final long REST_AFTER_FAILURE = TimeUnit.SECONDS.toNanos(30);
  private static final long SMALL_UPDATE = 16 << 20;

  /** A crawler that writes all the time must not keep readers waiting all the time. */
  private static final int MAX_WAITS_IN_A_ROW = 5;

  private final Path root;
  private final ArchiveOptions options;
  private final Workers updater = new Workers("index", 1);
  private final Object updating = new Object();
  private final AtomicLong generation = new AtomicLong();
  private volatile IndexFolder folder;
  private volatile boolean temporary;
  private volatile Index index;
  private volatile @Nullable IOException failure;
  private volatile long nextCheck;
  private volatile boolean closed;
  private Future<?> update = CompletableFuture.completedFuture(null);
  private long waitUntil;
  private long updatesInARow;

  LiveIndex(Path root, ArchiveOptions options, boolean rebuild) throws IOException {
    this.root = root;
    this.options = options;
    this.index = new Index(list(), Manifest.EMPTY, List.of());
    Optional<Path> parent =
        options.indexFolder().or(() -> CacheFolder.find().map(cache -> cache.resolve("index")));
    this.temporary = parent.isEmpty();
    this.folder = parent.isPresent() ? new IndexFolder(parent.get(), root) : temporaryFolder(root);
    if (rebuild && folder.isWritable()) {
      Index.rebuild(folder, this::list, options.progress());
    }
    index.listing().unreadable().forEach(options.damage());
    update(true);
    this.nextCheck = System.nanoTime() + CHECK_EVERY;
  }

  private static IndexFolder temporaryFolder(Path root) throws IOException {
    LoggerFactory.getLogger(LocalArchive.class)
        .warn("The index folder cannot be written, so the index of {} will not be kept", root);
    return new IndexFolder(Files.createTempDirectory("jena-urn-index"), root);
  }

  Path folder() {
    return folder.path();
  }

  boolean isTemporary() {
    return temporary;
  }

  /** The index as last loaded. */
  Index last() {
    return index;
  }

  /** The index, after a look for changes if one is due. */
  Index current() throws IOException {
    checkIfDue();
    IOException failed = closed ? new IOException("the archive is closed") : failure;
    if (failed != null) {
      throw failed;
    }
    return index;
  }

  boolean isAvailable() {
    checkIfDue();
    return !closed && failure == null;
  }

  long generation() {
    checkIfDue();
    return generation.get();
  }

  /** Makes the next reader look for changes. */
  void expire() {
    nextCheck = System.nanoTime();
  }

  private void checkIfDue() {
    if (System.nanoTime() - nextCheck < 0) {
      return;
    }
    Future<?> running;
    long wait;
    synchronized (this) {
      if (!closed && update.isDone() && System.nanoTime() - nextCheck >= 0) {
        check();
      }
      running = update;
      wait = waitUntil - System.nanoTime();
    }
    try {
      if (wait > 0) {
        running.get(wait, TimeUnit.NANOSECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (TimeoutException | CancellationException | ExecutionException e) {
      // The reader goes on with the index as it was.
    }
  }

  /**
   * Looks for changed files, and schedules the next look so that looking takes at most 5% of the
   * time.
   */
  private void check() {
    long start = System.nanoTime();
    try {
      FileListing listing = list();
      setFailure(null);
      Manifest manifest = index.manifest();
      if (!manifest.covers(listing, false)) {
        long bytes =
            manifest.pending(listing, false).stream()
                .mapToLong(name -> Objects.requireNonNull(listing.files().get(name)).stamp().size())
                .sum();
        boolean soon = start - nextCheck < CHECK_EVERY;
        updatesInARow = soon ? updatesInARow + 1 : 1;
        boolean small = bytes <= SMALL_UPDATE && updatesInARow <= MAX_WAITS_IN_A_ROW;
        waitUntil = System.nanoTime() + (small ? LONGEST_WAIT : 0);
        update = updater.start(() -> updateInBackground(small));
        return;
      }
      updatesInARow = 0;
    } catch (IOException e) {
      setFailure(e);
    }
    long now = System.nanoTime();
    nextCheck = now + Math.max(CHECK_EVERY, 20 * (now - start));
  }

  /** A file that keeps growing is read again and again, so a large update is followed by a rest. */
  private boolean updateInBackground(boolean small) {
    long start = System.nanoTime();
    long rest = REST_AFTER_FAILURE;
    try {
      update(false);
      rest = Math.max(CHECK_EVERY, small ? 0 : 4 * (System.nanoTime() - start));
      return true;
    } catch (IOException e) {
      if (!closed) {
        options.damage().accept(new Damage(root, 0, "changes are not served: " + e.getMessage()));
      }
      return false;
    } finally {
      nextCheck = System.nanoTime() + rest;
    }
  }

  /** Brings the index up to date now, and reports the damage that has not been reported yet. */
  void update(boolean retry) throws IOException {
    synchronized (updating) {
      Index old = index;
      Index fresh = load(retry);
      index = fresh;
      setFailure(null);
      if (!fresh.manifest().files().equals(old.manifest().files())) {
        generation.incrementAndGet();
      }
      for (Map.Entry<String, Listed> file : fresh.listing().files().entrySet()) {
        Indexed now = Objects.requireNonNull(fresh.manifest().files().get(file.getKey()));
        Indexed before = old.manifest().files().get(file.getKey());
        for (Fault fault : now.damage()) {
          if (before == null || !before.damage().contains(fault)) {
            options
                .damage()
                .accept(new Damage(file.getValue().path(), fault.offset(), fault.problem()));
          }
        }
      }
    }
  }

  private Index load(boolean retry) throws IOException {
    try {
      return Index.update(folder, this::list, retry, options.progress());
    } catch (IOException e) {
      if (e instanceof InterruptedIOException || !Files.isReadable(root)) {
        throw e;
      }
      // A read-only folder that an earlier release filled must not stop this one from starting.
      boolean required = options.indexFolder().isPresent() && !folder.hasEarlierVersion();
      if (required || temporary || folder.isWritable()) {
        throw new IOException(
            "cannot write the index of " + root + " in " + folder() + ": " + e, e);
      }
      folder = temporaryFolder(root);
      temporary = true;
      return load(retry);
    }
  }

  private FileListing list() throws IOException {
    try {
      return FileListing.of(root);
    } catch (NoSuchFileException e) {
      throw new NoSuchFileException(root.toString(), null, "there is no such file or folder");
    } catch (AccessDeniedException e) {
      throw e;
    } catch (IOException e) {
      throw new IOException(root + " cannot be read: " + e.getMessage(), e);
    }
  }

  private void setFailure(@Nullable IOException now) {
    boolean changed = (failure == null) != (now == null);
    failure = now;
    if (changed) {
      generation.incrementAndGet();
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
    }
    updater.close();
    if (temporary) {
      folder.delete();
    }
  }
}
