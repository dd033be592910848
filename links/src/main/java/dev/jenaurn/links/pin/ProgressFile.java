package dev.jenaurn.links.pin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.jenaurn.links.internal.table.Column;
import dev.jenaurn.links.internal.table.Numbering;
import dev.jenaurn.links.pin.Holding.Held;
import dev.jenaurn.links.pin.Holding.Missing;
import dev.jenaurn.links.pin.Holding.Reason;
import dev.jenaurn.name.Duri;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.file.PathUtils;

/**
 * The answers that an unfinished run has had from the archives, so that the next need not ask
 * again.
 *
 * <p>The file's first line is {@code jena-urn pin progress 1}, and its second a digest of the
 * settings. Each further line has these fields, with tabs between, and {@code -} for one that does
 * not apply: the name; the outcome; the capture's time; {@code later} if the name takes that time;
 * for a missing page, the time of a later capture or {@code none}; and {@code day} if captures from
 * the name's whole day counted. The last two may be absent. Lines are only added, and a damaged one
 * is passed over.
 */
public final class ProgressFile implements Closeable {
  private static final String KIND = "jena-urn pin progress ";
  private static final String HEADER = KIND + "1";

  private final Path file;
  private final FileChannel channel;
  private final Numbering questions = new Numbering();
  private final List<Holding> answers = new ArrayList<>();

  private ProgressFile(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /**
   * Opens or makes a file, and locks it until it is closed.
   *
   * @param settings any text that tells the archives and the rule for choosing captures. Answers
   *     that were had under other settings are dropped.
   * @throws IllegalArgumentException if the file holds something else, which is left as it is
   * @throws IOException if it cannot be written, or another run is using it
   */
  public static ProgressFile open(Path file, String settings) throws IOException {
    PathUtils.createParentDirectories(file);
    ProgressFile progress = new ProgressFile(file, FileChannel.open(file, CREATE, READ, WRITE));
    try {
      progress.lock();
      progress.load(DigestUtils.sha256Hex(settings));
      return progress;
    } catch (IOException | RuntimeException e) {
      progress.close();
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
      throw new IOException("another run of pin is using " + file);
    }
  }

  private void load(String settings) throws IOException {
    String text = new String(Channels.newInputStream(channel).readAllBytes(), UTF_8);
    if (!text.startsWith(HEADER + "\n") && !HEADER.startsWith(text)) {
      throw new IllegalArgumentException(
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
    boolean isShort = fields.size() == 4 && List.of("later", "-").contains(fields.get(3));
    if (!isShort && !(fields.size() == 6 && List.of("day", "-").contains(fields.get(5)))) {
      return;
    }
    try {
      Holding answer =
          answer(fields.get(1), fields.get(2), fields.get(3), isShort ? "-" : fields.get(4));
      if (questions.add(fields.get(0) + (isShort ? "" : "\t" + fields.get(5))) == answers.size()) {
        answers.add(answer);
      }
    } catch (DateTimeParseException | IllegalArgumentException damaged) {
      // The archives are asked again.
    }
  }

  private static Holding answer(String outcome, String time, String flag, String later) {
    if (outcome.equals("found")) {
      return new Held(Instant.parse(time), flag.equals("later"));
    }
    boolean hasTime = !later.equals("-") && !later.equals("none");
    return new Missing(
        Reason.valueOf(outcome.toUpperCase(Locale.ROOT).replace('-', '_')),
        hasTime ? Optional.of(Instant.parse(later)) : Optional.empty(),
        !later.equals("-"));
  }

  /** How many answers an earlier run left. */
  public int size() {
    return answers.size();
  }

  /** A line of four fields knows nothing of the name's day, so its "missing" may not hold. */
  Optional<Holding> recall(Duri name, boolean wholeDay) {
    return find(name + (wholeDay ? "\tday" : "\t-"))
        .or(() -> find(name.toString()).filter(answer -> !wholeDay || answer instanceof Held));
  }

  private Optional<Holding> find(String question) {
    int number = questions.find(question);
    return number == Column.NONE ? Optional.empty() : Optional.of(answers.get(number));
  }

  /** Writes an answer down at once, unless it is a failure. Any thread may call this. */
  void remember(Duri name, boolean wholeDay, Holding holding) {
    String answer;
    if (holding instanceof Held held) {
      answer = "found\t" + held.captured() + (held.isLater() ? "\tlater\t-" : "\t-\t-");
    } else if (holding instanceof Missing missing) {
      String otherwise = missing.isLaterKnown() ? "none" : "-";
      answer =
          missing.reason()
              + "\t-\t-\t"
              + missing.laterCapture().map(Instant::toString).orElse(otherwise);
    } else {
      return;
    }
    try {
      write(name + "\t" + answer + (wholeDay ? "\tday\n" : "\t-\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(
          new IOException("cannot write " + file + ": " + e.getMessage(), e));
    }
  }

  private synchronized void write(String text) throws IOException {
    ByteBuffer bytes = UTF_8.encode(text);
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  /** Removes the file, as after a finished run the archives should be asked afresh. */
  public void discard() throws IOException {
    close();
    Files.deleteIfExists(file);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
