package dev.jenaurn.archive;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.jenaurn.internal.work.AtomicFile;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A folder of entries with a bound on their size and age. Processes share it without locks, as an
 * entry appears in one step and is never changed. Any of it may be deleted at any time.
 *
 * <p>An entry's file is named by the SHA-256 of its key, and ends with the CRC-32 of its content,
 * inverted so that a file which a crash has left full of zeros is not sound.
 */
final class EntryFolder {
  /** How long an entry is used. */
  static final Duration MAX_AGE = Duration.ofDays(30);

  private static final Pattern ENTRY = Pattern.compile("[0-9a-f]{64}");
  private static final int BLOCK = 4096;
  private static final int PARTS = 16;

  /** It gets a byte for each block that any process writes, until the folder is swept. */
  private static final String TALLY = "written";

  private static final String SWEPT = "swept";

  private final Path folder;
  private final long maxBytes;

  /** Nothing is made until an entry is written. */
  EntryFolder(Path folder, long maxBytes) {
    this.folder = folder;
    this.maxBytes = maxBytes;
  }

  /** The content of an entry, which the caller closes; null if it is missing, old or corrupt. */
  @Nullable InputStream read(String key) {
    Path file = file(key);
    if (isOlder(file, MAX_AGE)) {
      return null;
    }
    FileChannel channel = null;
    try {
      channel = FileChannel.open(file);
      long length = channel.size() - Integer.BYTES;
      CheckedInputStream checked =
          new CheckedInputStream(Channels.newInputStream(channel), new CRC32());
      // Not IOUtils.skipFully: threads share its buffer, and would spoil each other's sums.
      checked.skipNBytes(Math.max(0, length));
      int sum = ~(int) checked.getChecksum().getValue();
      if (sum == new DataInputStream(checked).readInt()) {
        InputStream in = new BufferedInputStream(Channels.newInputStream(channel.position(0)));
        return BoundedInputStream.builder().setInputStream(in).setMaxCount(length).get();
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(EntryFolder.class).debug("Cannot read {}", file, e);
    }
    IOUtils.closeQuietly(channel);
    return null;
  }

  /** Starts an entry. A cache that cannot be written only costs time, so a draft never throws. */
  Draft write(String key) {
    return new Draft(file(key));
  }

  void delete(String key) {
    FileUtils.deleteQuietly(file(key).toFile());
  }

  private Path file(String key) {
    return folder.resolve(DigestUtils.sha256Hex(key));
  }

  /** A file that is missing counts as old. */
  private static boolean isOlder(Path file, Duration age) {
    return Instant.ofEpochMilli(file.toFile().lastModified()).plus(age).isBefore(Instant.now());
  }

  private static long blocks(long bytes) {
    return bytes / BLOCK + 1;
  }

  /** Sweeps after each sixteenth of the bound, and once a day for the sake of old entries. */
  private void wrote(long bytes) throws IOException {
    Path tally = Files.write(folder.resolve(TALLY), new byte[(int) blocks(bytes)], CREATE, APPEND);
    if (Files.size(tally) * BLOCK > maxBytes / PARTS
        || isOlder(folder.resolve(SWEPT), Duration.ofDays(1))) {
      Files.write(tally, new byte[0]);
      FileUtils.touch(folder.resolve(SWEPT).toFile());
      sweep();
    }
  }

  /** Keeps the newest entries, leaving room for what may be written before the next sweep. */
  private void sweep() throws IOException {
    record Stored(File file, long written) {}
    AtomicFile.deleteAbandoned(folder);
    File[] files = folder.toFile().listFiles(file -> ENTRY.matcher(file.getName()).matches());
    List<Stored> newestFirst =
        Stream.of(files == null ? new File[0] : files)
            .map(file -> new Stored(file, file.lastModified()))
            .sorted(Comparator.comparingLong(Stored::written).reversed())
            .toList();
    long room = maxBytes - 2 * (maxBytes / PARTS);
    for (Stored entry : newestFirst) {
      room -= blocks(entry.file().length()) * BLOCK;
      if (room < 0 || isOlder(entry.file().toPath(), MAX_AGE)) {
        FileUtils.deleteQuietly(entry.file());
      }
    }
  }

  /** An entry being written. One that fails or outgrows a sixteenth of the folder is dropped. */
  final class Draft implements AutoCloseable {
    private final Path file;
    private final AtomicFile atomic = AtomicFile.in(folder);
    private @Nullable CheckedOutputStream out;
    private long size;

    private Draft(Path file) {
      this.file = file;
      try {
        createPrivately();
        out = new CheckedOutputStream(Files.newOutputStream(atomic.draft()), new CRC32());
      } catch (IOException e) {
        drop(e);
      }
    }

    /** What an authorization has read is for its user's eyes only. */
    private void createPrivately() throws IOException {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
        var view = Files.getFileAttributeView(folder, PosixFileAttributeView.class);
        if (view != null) {
          view.setPermissions(PosixFilePermissions.fromString("rwx------"));
        }
      }
    }

    /** Adds to the content. */
    Draft append(byte[] bytes, int offset, int length) {
      size += length;
      try {
        if (size > maxBytes / PARTS) {
          close();
        } else if (out != null) {
          out.write(bytes, offset, length);
        }
      } catch (IOException e) {
        drop(e);
      }
      return this;
    }

    /** Publishes the entry and says so, unless it was dropped or has been published. */
    boolean commit() {
      try {
        if (out != null) {
          new DataOutputStream(out).writeInt(~(int) out.getChecksum().getValue());
          out.close();
          atomic.commit(file);
          close();
          wrote(size);
          return true;
        }
      } catch (IOException e) {
        drop(e);
      }
      return false;
    }

    private void drop(IOException cause) {
      LoggerFactory.getLogger(EntryFolder.class).debug("Cannot write to {}", folder, cause);
      close();
    }

    @Override
    public void close() {
      IOUtils.closeQuietly(out, atomic);
      out = null;
    }
  }
}
