package dev.jenaurn.internal.work;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.FileUtils;

/**
 * A file that is written under a hidden name and then takes its place in one step, so that no
 * reader, kill or full disk meets half of it.
 *
 * <pre>{@code
 * try (AtomicFile file = AtomicFile.in(folder)) {
 *   Files.write(file.draft(), bytes);
 *   file.commit(folder.resolve("name"));
 * }
 * }</pre>
 */
public final class AtomicFile implements Closeable {
  private static final String PREFIX = ".urn-";
  private static final Duration ABANDONED = Duration.ofDays(1);
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  static {
    // The JDK's own list of files to delete at exit would remember every draft for as long as a
    // server runs.
    Thread tidy = new Thread(() -> OPEN.forEach(draft -> FileUtils.deleteQuietly(draft.toFile())));
    Runtime.getRuntime().addShutdownHook(tidy);
  }

  /** Writes the content of a file. */
  public interface Writer {
    /** Writes to a buffered stream, which it need not close. */
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path draft;

  private AtomicFile(Path draft) {
    this.draft = draft;
    OPEN.add(draft);
  }

  /** Names a draft in the folder that will hold the file. The caller makes it. */
  public static AtomicFile in(Path folder) {
    return new AtomicFile(folder.resolve(PREFIX + UUID.randomUUID() + ".tmp"));
  }

  /**
   * Makes a private file that is never committed, and so is gone once it is closed or the program
   * ends.
   */
  public static AtomicFile temporary() throws IOException {
    return new AtomicFile(Files.createTempFile("urn-", ".tmp"));
  }

  /** Makes or replaces a file. One that exists keeps its permissions, and a link stays a link. */
  public static void write(Path file, Writer content) throws IOException {
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    try (AtomicFile atomic = in(Objects.requireNonNull(target.getParent()))) {
      try (OutputStream out =
          new BufferedOutputStream(Files.newOutputStream(atomic.draft), 1 << 16)) {
        var permissions = Files.getFileAttributeView(atomic.draft, PosixFileAttributeView.class);
        if (permissions != null && Files.exists(target)) {
          permissions.setPermissions(Files.getPosixFilePermissions(target));
        }
        content.writeTo(out);
      }
      atomic.commit(target);
    }
  }

  /** Deletes the drafts that killed runs have left. A recent one may be a living run's. */
  public static void deleteAbandoned(Path folder) throws IOException {
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, PREFIX + "*")) {
      for (Path draft : drafts) {
        Instant changed = Instant.ofEpochMilli(draft.toFile().lastModified());
        if (changed.plus(ABANDONED).isBefore(Instant.now())) {
          Files.deleteIfExists(draft);
        }
      }
    }
  }

  /** Where the content is to be written. */
  public Path draft() {
    return draft;
  }

  /** Gives the finished draft its name, in a way that outlasts a power cut. */
  public void commit(Path file) throws IOException {
    commit(draft, file);
  }

  /** The same for a finished file of the caller's own, in the same folder. */
  public static void commit(Path draft, Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    try (FileChannel folder = FileChannel.open(draft.toAbsolutePath().resolveSibling("."))) {
      folder.force(true);
    } catch (IOException e) {
      // Windows cannot open a folder, and needs no such step.
    }
  }

  /** Deletes a draft that was not committed. */
  @Override
  public void close() throws IOException {
    OPEN.remove(draft);
    Files.deleteIfExists(draft);
  }
}
