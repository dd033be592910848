package dev.jenaurn.links.pin;

import dev.jenaurn.links.internal.disk.Journal;
import dev.jenaurn.links.pin.Holding.Held;
import dev.jenaurn.links.pin.Holding.Missing;
import dev.jenaurn.links.pin.Holding.Reason;
import dev.jenaurn.name.Duri;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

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
  private final Numbering questions = new Numbering();
  private final List<Holding> answers = new ArrayList<>();

  private final Journal journal;

  private ProgressFile(Path file, String settings) throws IOException {
    journal = Journal.open(file, "pin", settings, line -> read(List.of(line.split("\t", -1))));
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
    return new ProgressFile(file, settings);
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
      journal.add(name + "\t" + answer + (wholeDay ? "\tday" : "\t-"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Removes the file, as after a finished run the archives should be asked afresh. */
  public void discard() throws IOException {
    journal.discard();
  }

  @Override
  public void close() throws IOException {
    journal.close();
  }
}
