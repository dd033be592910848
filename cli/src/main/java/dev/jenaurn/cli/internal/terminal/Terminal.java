package dev.jenaurn.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.internal.setting.CacheFolder;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.output.WriterOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The standard streams and the environment of one run. Text is UTF-8 whatever the locale, and
 * control characters in it are made visible. Any thread may print.
 */
public final class Terminal {
  /** Which of standard output and standard error a person is watching. */
  public record Screens(boolean out, boolean err) {}

  private static final String ERASE_LINE = "\r\033[K";

  private final InputStream in;
  private final StandardOutput out;
  private final PrintStream err;
  private final Map<String, String> environment;
  private final Screens screens;
  private boolean statusShown;

  public Terminal(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Map<String, String> environment,
      Screens screens) {
    this.in = in;
    this.out = new StandardOutput(out);
    this.err = new PrintStream(err, true, UTF_8);
    this.environment = environment;
    this.screens = screens;
  }

  public static Terminal ofProcess() {
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        System.getenv(),
        new Screens(isScreen("1"), isScreen("2")));
  }

  /**
   * Java cannot ask whether one stream is a terminal. bin/urn passes that in a property, and Linux
   * shows it under /dev/fd.
   */
  private static boolean isScreen(String descriptor) {
    String told = System.getProperty("urn.terminals");
    if (told != null) {
      return told.contains(descriptor);
    }
    try {
      String device = Path.of("/dev/fd", descriptor).toRealPath().toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return false;
    }
  }

  InputStream in() {
    return in;
  }

  /** An environment variable that is set and not blank. */
  public Optional<String> variable(String name) {
    String value = environment.get(name);
    return value == null || value.isBlank() ? Optional.empty() : Optional.of(value);
  }

  /** Our folder in the user's cache; empty for a user who has none. */
  public Optional<Path> cacheFolder() {
    return CacheFolder.find(name -> variable(name).orElse(null));
  }

  /** Prints one line of the result. */
  public synchronized void println(String line) {
    try {
      if (screens.out()) {
        status("");
      }
      out.write(ControlCharacters.visible(line).concat("\n").getBytes(UTF_8));
      if (screens.out()) {
        out.flush();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * One line that is too long to hold, on standard error or else standard output. Closing ends it.
   */
  public Writer longLine(boolean onError) {
    status("");
    OutputStream stream = onError ? err : out;
    return new BufferedWriter(
        new Writer() {
          private final Writer utf8 = new OutputStreamWriter(stream, UTF_8);

          @Override
          public void write(char[] chars, int offset, int length) throws IOException {
            utf8.write(ControlCharacters.visible(new String(chars, offset, length)));
          }

          @Override
          public void flush() throws IOException {
            utf8.flush();
          }

          @Override
          public void close() throws IOException {
            utf8.append('\n').flush();
          }
        });
  }

  /** Sends on what has been printed, for a result that must not wait for the command's end. */
  public synchronized void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Standard output for a document, which the caller closes. A file or pipe gets its exact bytes;
   * on a screen, control characters are made visible.
   */
  public OutputStream document() throws IOException {
    return screens.out()
        ? WriterOutputStream.builder().setWriter(new ScreenWriter()).setCharset(UTF_8).get()
        : out;
  }

  @Nullable IOException outputFailure() {
    return out.failure();
  }

  /** Prints one line on standard error, as it is. */
  public synchronized void note(String line) {
    status("");
    err.print(ControlCharacters.visible(line).concat("\n"));
  }

  /** Prints a problem on standard error, after the name of the program. */
  public void warn(String message) {
    note("urn: ".concat(message));
  }

  boolean showsStatus() {
    return screens.err() && !"dumb".equals(environment.get("TERM"));
  }

  /** Shows a line on the screen until something else is printed. An empty one removes it. */
  public synchronized void status(String line) {
    if (showsStatus() && (statusShown || !line.isEmpty())) {
      err.print(ERASE_LINE.concat(ControlCharacters.visible(line)));
      statusShown = !line.isEmpty();
    }
  }

  /** Writes a document to the screen. */
  private final class ScreenWriter extends Writer {
    @Override
    public void write(char[] chars, int offset, int length) throws IOException {
      status("");
      String[] lines = new String(chars, offset, length).replace("\r", "").split("\n", -1);
      for (int i = 0; i < lines.length; i++) {
        lines[i] = ControlCharacters.visible(lines[i]);
      }
      out.write(String.join("\n", lines).getBytes(UTF_8));
    }

    @Override
    public void flush() throws IOException {
      out.flush();
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}
