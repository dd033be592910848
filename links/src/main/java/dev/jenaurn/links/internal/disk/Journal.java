package dev.jenaurn.links.internal.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.file.PathUtils;

/**
 * The file in which a long run notes each result, so that it can carry on after an interruption.
 * Its first line is {@code jena-urn JOB progress 1}, and its second a digest of the run's settings.
 * Lines are only added, so at most the last is damaged.
 */
public final class Journal implements Closeable {
  private final Path file;
  private final FileChannel channel;

  private Journal(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /**
   * Opens or makes a file, and locks it until it is closed.
   *
   * @param job the name of the command, such as {@code pin}
   * @param earlier gets each line of an earlier run, unless that had other settings
   * @throws IllegalArgumentException if the file holds something else, which is left as it is
   * @throws IOException if it cannot be written, or another run is using it
   */
  public static Journal open(Path file, String job, String settings, Consumer<String> earlier)
      throws IOException {
    PathUtils.createParentDirectories(file);
    Journal journal = new Journal(file, FileChannel.open(file, CREATE, READ, WRITE));
    try {
      if (!journal.tryLock()) {
        throw new IOException("another run of " + job + " is using " + file);
      }
      journal.load("jena-urn " + job + " progress ", DigestUtils.sha256Hex(settings), earlier);
      return journal;
    } catch (IOException | RuntimeException e) {
      journal.close();
      throw e;
    }
  }

  private boolean tryLock() throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  private void load(String kind, String settings, Consumer<String> earlier) throws IOException {
    InputStream in = Channels.newInputStream(channel);
    String header = kind + "1\n";
    String start = new String(in.readNBytes(header.length() + settings.length() + 1), UTF_8);
    if (!start.startsWith(header) && !header.startsWith(start)) {
      throw new IllegalArgumentException(
          file
              + (start.startsWith(kind)
                  ? " was written by a later version of urn"
                  : " is not a progress file, and is left as it is"));
    } else if (!start.equals(header + settings + "\n")) {
      channel.truncate(0);
      add(header + settings);
      return;
    }
    new BufferedReader(new InputStreamReader(in, UTF_8)).lines().forEach(earlier);
    ByteBuffer last = ByteBuffer.allocate(1);
    channel.read(last, channel.size() - 1);
    if (last.get(0) != '\n') {
      add("");
    }
  }

  /** Writes a line down at once. Any thread may call this. */
  public synchronized void add(String line) throws IOException {
    ByteBuffer bytes = UTF_8.encode(line + "\n");
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      throw new IOException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }

  /** Removes the file, as the run after a finished one should start afresh. */
  public void discard() throws IOException {
    close();
    Files.deleteIfExists(file);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
