package dev.jenaurn.archive.internal.cdx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.jenaurn.internal.work.AtomicFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The folder that holds the index of one archive: a manifest, its segments and a lock. */
final class IndexFolder {
  private static final String MANIFEST = "manifest.json";
  private static final Pattern SEGMENT = Pattern.compile("[0-9a-f-]{36}\\.cdxj");

  /** A file lock belongs to the whole process, so its threads must take turns themselves. */
  private static final Set<Path> LOCKED = new HashSet<>();

  private final Path path;
  private final Path archive;
  private final String stem;

  /** The index of an archive under a folder that all archives share. Nothing is made yet. */
  IndexFolder(Path parent, Path archive) throws IOException {
    this.archive = archive.toRealPath();
    String name = String.valueOf(this.archive.getFileName()).replaceAll("[^A-Za-z0-9_-]", "_");
    // A file's lines hold the name that it was given by, which a link may change.
    String alias = Files.isDirectory(archive) ? "" : String.valueOf(archive.getFileName());
    UUID hash = UUID.nameUUIDFromBytes((this.archive.toUri() + alias).getBytes(UTF_8));
    String start = name.substring(0, Math.min(name.length(), 40));
    this.stem = start + "-" + hash + "-v";
    this.path = parent.resolve(stem + Manifest.VERSION);
  }

  static boolean isSegment(String name) {
    return SEGMENT.matcher(name).matches();
  }

  Path path() {
    return path;
  }

  /** Whether this archive has an index in an earlier format, which is left for older releases. */
  boolean hasEarlierVersion() {
    return IntStream.range(1, Manifest.VERSION)
        .anyMatch(version -> Files.isDirectory(path.resolveSibling(stem + version)));
  }

  boolean isWritable() {
    try {
      return Files.isWritable(Files.createDirectories(path));
    } catch (IOException e) {
      return false;
    }
  }

  /** What the index covers now; nothing if any part of it is missing or has the wrong size. */
  Manifest read() {
    try {
      Manifest manifest = Manifest.parse(Files.readString(path.resolve(MANIFEST)));
      for (Map.Entry<String, Long> segment : manifest.segments().entrySet()) {
        if (Files.size(path.resolve(segment.getKey())) != segment.getValue()) {
          return Manifest.EMPTY;
        }
      }
      return manifest;
    } catch (IOException e) {
      return Manifest.EMPTY;
    }
  }

  /** Waits until no other thread or process writes here. The system unlocks after a crash. */
  Closeable lock() throws IOException {
    Path real = Files.createDirectories(path).toRealPath();
    synchronized (LOCKED) {
      try {
        while (!LOCKED.add(real)) {
          LOCKED.wait();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("waiting for the index was interrupted");
      }
    }
    FileChannel channel = null;
    try {
      channel = FileChannel.open(real.resolve("lock"), CREATE, WRITE);
      channel.lock();
      Closeable held = channel;
      return () -> unlock(real, held);
    } catch (IOException | RuntimeException e) {
      unlock(real, channel == null ? () -> {} : channel);
      throw e;
    }
  }

  private static void unlock(Path real, Closeable channel) throws IOException {
    try {
      channel.close();
    } finally {
      synchronized (LOCKED) {
        LOCKED.remove(real);
        LOCKED.notifyAll();
      }
    }
  }

  /** The name for a file that is being written. */
  Path scratchFile() {
    return path.resolve(UUID.randomUUID() + ".tmp");
  }

  /** Makes a finished scratch file a segment, and gives its name. */
  String keep(Path scratch) throws IOException {
    String name = UUID.randomUUID() + ".cdxj";
    AtomicFile.commit(scratch, path.resolve(name));
    return name;
  }

  void commit(Manifest manifest) throws IOException {
    byte[] json = manifest.toJson(archive.toString()).getBytes(UTF_8);
    AtomicFile.write(path.resolve(MANIFEST), out -> out.write(json));
  }

  /** Deletes what updates, finished or killed, have left beside this manifest. Needs the lock. */
  void sweep(Manifest manifest) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(path, "*.{cdxj,tmp}")) {
      for (Path file : files) {
        if (!manifest.segments().containsKey(String.valueOf(file.getFileName()))) {
          // Windows keeps a file that a reader has mapped. A later sweep gets it.
          boolean unused = file.toFile().delete();
        }
      }
    }
  }

  /** Makes the next update start afresh. Needs the lock. */
  void forget() throws IOException {
    Files.deleteIfExists(path.resolve(MANIFEST));
  }

  /** Deletes a temporary index, with the folder that was made for it. */
  void delete() throws IOException {
    forget();
    sweep(Manifest.EMPTY);
    Files.deleteIfExists(path.resolve("lock"));
    Files.delete(path);
    Files.delete(path.resolveSibling(""));
  }
}
