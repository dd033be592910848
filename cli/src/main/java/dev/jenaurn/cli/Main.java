package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.Subcommand;
import dev.jenaurn.cli.internal.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Starts the {@code urn} command. */
public final class Main {
  private Main() {}

  /** Runs the command and ends the process with its exit code. */
  public static void main(String[] args) {
    System.exit(run(Terminal.ofProcess(), List.of(args)));
  }

  static int run(Terminal terminal, List<String> given) {
    boolean isVerbose = given.contains("--verbose") || given.contains("-v");
    try {
      List<String> args = inUtf8(given);
      setUpLogging(isVerbose);
      Optional<Subcommand> plain = PlainCall.of(args);
      int exit =
          plain.isPresent() ? plain.get().on(terminal).call() : UrnCommand.run(terminal, args);
      terminal.flush();
      return exit;
    } catch (Throwable thrown) {
      return Failures.report(terminal, thrown, isVerbose);
    }
  }

  private static void setUpLogging(boolean verbose) {
    System.getProperties()
        .putIfAbsent("org.slf4j.simpleLogger.defaultLogLevel", verbose ? "info" : "off");
    // PDFBox would keep its list of the system's fonts in the home folder.
    System.getProperties().putIfAbsent("pdfbox.fontcache", System.getProperty("java.io.tmpdir"));
    // HttpClient quotes the cookies that it turns down.
    System.setProperty("org.slf4j.simpleLogger.log.org.apache.hc", "off");
    if (!verbose) {
      // Titanium, the JSON-LD processor, logs through java.util.logging. This leaves that no
      // handler.
      System.setProperty("java.util.logging.config.class", Object.class.getName());
    }
  }

  /**
   * In an ASCII locale Java turns the other bytes of its arguments into U+FFFD. On Linux they can
   * be read again from /proc.
   */
  private static List<String> inUtf8(List<String> args) {
    if (String.join("", args).indexOf('\uFFFD') < 0
        || "UTF-8".equals(System.getProperty("sun.jnu.encoding"))) {
      return args;
    }
    try {
      String line = new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), UTF_8);
      List<String> all = List.of(line.substring(0, line.length() - 1).split("\0", -1));
      return all.subList(all.size() - args.size(), all.size());
    } catch (IOException | IndexOutOfBoundsException e) {
      throw CommandException.usage(
          "an argument is not in this locale's encoding; set LC_ALL to a UTF-8 locale");
    }
  }
}
