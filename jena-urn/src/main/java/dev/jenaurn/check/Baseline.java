package dev.jenaurn.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.internal.text.TextFiles;
import dev.jenaurn.internal.work.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.atlas.lib.EscapeStr;

/**
 * Findings that have been accepted, so that a check reports only new ones. A finding is known by
 * its kind and its name, and stays accepted when it moves to another line or file. A further
 * spelling of a name is a new finding.
 *
 * <p>Its file is sorted text with a line for each entry, made for version control.
 */
public final class Baseline {
  private static final String HEADER = "# jena-urn baseline, version 1";
  private static final Pattern ENTRY = Pattern.compile("[a-z]+ \".*\"", Pattern.DOTALL);

  private final Set<String> entries = new TreeSet<>();

  /** Makes an empty one. */
  public Baseline() {}

  /**
   * Reads what {@link #write} wrote. Blank lines and lines that start with {@code #} are skipped.
   *
   * @throws IOException if the file cannot be read or is no baseline; the message names the line
   */
  public static Baseline read(Path file) throws IOException {
    Baseline baseline = new Baseline();
    List<String> lines = TextFiles.read(file).lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (ENTRY.matcher(line).matches()) {
        baseline.entries.add(line);
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        throw new IOException(
            file
                + ":"
                + (i + 1)
                + ": this is no baseline, whose lines are a kind and a name in quotes");
      }
    }
    return baseline;
  }

  /** Accepts a finding. An archive's failure says nothing of the data, and is never accepted. */
  public void add(Finding finding) {
    if (finding.kind() != Finding.Kind.UNCHECKED) {
      entries.addAll(entriesOf(finding));
    }
  }

  /** Whether a finding has been accepted. */
  public boolean contains(Finding finding) {
    return !entries.isEmpty() && entries.containsAll(entriesOf(finding));
  }

  private static List<String> entriesOf(Finding finding) {
    Stream<String> names =
        finding.spellings().isEmpty()
            ? Stream.of(finding.name())
            : finding.spellings().stream().map(Spelling::text);
    return names
        .map(name -> finding.kind().key() + " \"" + EscapeStr.stringEsc(name) + "\"")
        .toList();
  }

  /**
   * Makes or replaces the file, in one step.
   *
   * @throws IOException if it cannot be written, or if a file is there that is no baseline
   */
  public void write(Path file) throws IOException {
    if (Files.exists(file)) {
      read(file);
    }
    AtomicFile.write(
        file,
        out -> {
          out.write((HEADER + "\n").getBytes(UTF_8));
          for (String entry : entries) {
            out.write((entry + "\n").getBytes(UTF_8));
          }
        });
  }

  Baseline copy() {
    Baseline copy = new Baseline();
    copy.entries.addAll(entries);
    return copy;
  }
}
