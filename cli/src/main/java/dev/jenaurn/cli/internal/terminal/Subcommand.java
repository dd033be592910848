package dev.jenaurn.cli.internal.terminal;

import java.util.concurrent.Callable;

/** One command. Picocli sets its options, and the call gives the exit code. */
public abstract class Subcommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init") // Set before the call.
  protected Terminal terminal;

  /** This command, reading from a terminal and writing to it. */
  public final Subcommand on(Terminal terminal) {
    this.terminal = terminal;
    return this;
  }
}
