package dev.jenaurn.cli.internal.terminal;

import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.ReadListener;
import dev.jenaurn.internal.text.TextFiles;
import dev.jenaurn.internal.values.Words;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/** A file that the user named, or standard input for {@code -}. It may be compressed. */
public final class Input {
  private final Terminal terminal;
  private final String name;
  private final @Nullable Path file;

  private Input(Terminal terminal, String name, @Nullable Path file) {
    this.terminal = terminal;
    this.name = name;
    this.file = file;
  }

  /** Refuses at once what cannot be read. */
  public static Input of(Terminal terminal, Path file) {
    if (file.toString().equals("-")) {
      return standard(terminal);
    } else if (!Files.exists(file)) {
      throw CommandException.usage(file + ": no such file");
    } else if (Files.isDirectory(file)) {
      throw CommandException.usage(file + " is a folder; name a file");
    }
    return new Input(terminal, file.toString(), file);
  }

  public static Input standard(Terminal terminal) {
    return new Input(terminal, "stdin", null);
  }

  /** How messages refer to it. */
  public String name() {
    return name;
  }

  /** The file, unless this is standard input or a pipe, which can be read only once. */
  public @Nullable Path regularFile() {
    return file != null && Files.isRegularFile(file) ? file : null;
  }

  /** The file's own URL, against which its relative IRIs resolve. A pipe or a copy has none. */
  public @Nullable String address() {
    Path regular = regularFile();
    return regular != null && regular.toString().equals(name)
        ? regular.toAbsolutePath().normalize().toUri().toString()
        : null;
  }

  /** The input as RDF. A bar shows how much has been read, and notes go to standard error. */
  public RdfFile asRdf() {
    RdfFile rdf = address() == null ? RdfFile.of(name, this::raw) : RdfFile.of(Path.of(name));
    ProgressBar bar = new ProgressBar(terminal);
    String task = "Reading " + Path.of(name).getFileName();
    Set<String> noted = new HashSet<>();
    return rdf.withListener(
        new ReadListener() {
          @Override
          public void progress(long bytes, long total) {
            if (total > 0) {
              bar.update(task, bytes, total);
            }
          }

          @Override
          public void note(Place place, String message) {
            // A command may read its input twice.
            if (noted.add(message)) {
              terminal.warn(place + ": note: " + message);
            }
          }
        });
  }

  /** The same content in a file, so that it can be read twice. */
  public Input copiedTo(Path copy) throws IOException {
    try (InputStream in = raw();
        var out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    return new Input(terminal, name, copy);
  }

  /** The bytes. A bar shows how many have been read. */
  private InputStream open() throws IOException {
    Path regular = regularFile();
    InputStream in = raw();
    if (regular != null) {
      String task = "Reading " + Path.of(name).getFileName();
      in = new ProgressBar(terminal).watching(in, task, Files.size(regular));
    }
    return in;
  }

  /** The text, from UTF-8, UTF-16 or UTF-32 and without a byte-order mark. */
  public BufferedReader reader() throws IOException {
    return TextFiles.reader(open());
  }

  /** The entries of a list: its lines, trimmed, without blank ones and {@code #} comments. */
  public List<String> entries() {
    List<String> entries = new ArrayList<>();
    try (BufferedReader reader = reader()) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        String entry = Words.trim(line);
        if (!entry.isEmpty() && !entry.startsWith("#")) {
          entries.add(entry);
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return entries;
  }

  /** A failure to read, with this input as its place. */
  public CommandException failure(Throwable cause) {
    String why = cause instanceof EOFException ? "the file is cut off" : Failures.describe(cause);
    return CommandException.failure(why.startsWith(name) ? why : name + ": " + why, cause);
  }

  private InputStream raw() throws IOException {
    // Unlike Files.newInputStream, this class can tell what a named pipe has ready.
    return file == null
        ? CloseShieldInputStream.wrap(terminal.in())
        : new FileInputStream(file.toFile());
  }
}
