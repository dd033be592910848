package dev.jenaurn.cli.internal.links;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Failures;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.file.PathUtils;

/**
 * The answers that an unfinished run of {@code pin} has had, so that the next need not ask again.
 *
 * <p>The file's first line is {@code jena-urn pin progress 1}, and its second a digest of the
 * settings. Each further line has a name, an outcome, the capture's time or {@code -}, and {@code
 * later} or {@code -}, with tabs between. Lines are only added, and a damaged one is passed over.
 */
public final class PinProgress implements Closeable {
  private static final String KIND = "jena-urn pin progress ";
  private static final String HEADER = KIND + "1";

  private final Path file;
  private final FileChannel channel;
  private final Map<String, Holding> remembered = new HashMap<>();

  /** Opens or makes the file. Answers that were had under other settings are dropped. */
  public PinProgress(Path file, String settings) throws IOException {
    this.file = file;
    PathUtils.createParentDirectories(file);
    channel = FileChannel.open(file, CREATE, READ, WRITE);
    try {
      lock();
      load(settings);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private void lock() throws IOException {
    boolean locked;
    try {
      locked = channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      locked = false;
    }
    if (!locked) {
      throw CommandException.failure("another run of pin is using " + file);
    }
  }

  private void load(String settings) throws IOException {
    String text = new String(Channels.newInputStream(channel).readAllBytes(), UTF_8);
    if (!text.startsWith(HEADER + "\n") && !HEADER.startsWith(text)) {
      throw CommandException.usage(
          text.startsWith(KIND)
              ? file + " was written by a later version of urn"
              : file + " is not a progress file, and is left as it is");
    }
    String start = HEADER + "\n" + settings + "\n";
    if (!text.startsWith(start)) {
      channel.truncate(0);
      write(start);
      return;
    }
    text.substring(start.length()).lines().forEach(line -> read(List.of(line.split("\t", -1))));
    if (!text.endsWith("\n")) {
      write("\n");
    }
  }

  private void read(List<String> fields) {
    if (fields.size() == 4 && List.of("later", "-").contains(fields.get(3))) {
      try {
        Instant time = fields.get(2).equals("-") ? null : Instant.parse(fields.get(2));
        remembered.put(
            fields.get(0), new Holding(fields.get(1), time, fields.get(3).equals("later")));
      } catch (DateTimeParseException damaged) {
        remembered.remove(fields.get(0));
      }
    }
  }

  /** How many answers an earlier run left. */
  public int size() {
    return remembered.size();
  }

  public Optional<Holding> recall(String name) {
    return Optional.ofNullable(remembered.get(name));
  }

  /** Writes an answer down at once. Any thread may call this. */
  void remember(String name, Holding holding) {
    String time = holding.captured() == null ? "-" : holding.captured().toString();
    try {
      write(
          String.join("\t", name, holding.outcome(), time, holding.isLater() ? "later" : "-")
              + "\n");
    } catch (IOException e) {
      throw CommandException.failure("cannot write " + file + ": " + Failures.describe(e), e);
    }
  }

  private synchronized void write(String text) throws IOException {
    ByteBuffer bytes = UTF_8.encode(text);
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  /** Removes the file, as after a finished run the archives should be asked afresh. */
  void discard() throws IOException {
    close();
    Files.deleteIfExists(file);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
