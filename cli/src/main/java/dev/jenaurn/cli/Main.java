package dev.jenaurn.cli;

import java.util.List;

/** Starts the {@code urn} command. */
public final class Main {
  private Main() {}

  /** Runs the command and ends the process with its exit code. */
  public static void main(String[] args) {
    System.exit(run(Terminal.ofProcess(), List.of(args)));
  }

  static int run(Terminal terminal, List<String> args) {
    try {
      int exit = UrnCommand.run(terminal, args);
      terminal.flush();
      return exit;
    } catch (Throwable thrown) {
      return Failures.report(terminal, thrown, args.contains("--verbose") || args.contains("-v"));
    }
  }
}
