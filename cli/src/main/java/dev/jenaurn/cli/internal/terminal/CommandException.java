package dev.jenaurn.cli.internal.terminal;

import org.apache.commons.lang3.function.FailableSupplier;
import org.jspecify.annotations.Nullable;

/** Ends a command with a message for the user and an exit code. */
public final class CommandException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int exit;

  public CommandException(int exit, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.exit = exit;
  }

  /** The command was called wrongly. The message should say how to call it. */
  public static CommandException usage(String message) {
    return new CommandException(Exit.USAGE, message, null);
  }

  /** The result of some work. An argument that it refuses makes a wrong call. */
  public static <T, E extends Exception> T orUsage(FailableSupplier<T, E> work) throws E {
    try {
      return work.get();
    } catch (IllegalArgumentException e) {
      throw usage(Failures.describe(e));
    }
  }

  /** The work could not be done. The message should name the cause and the place. */
  public static CommandException failure(String message) {
    return new CommandException(Exit.FAILURE, message, null);
  }

  public static CommandException failure(String message, Throwable cause) {
    return new CommandException(Exit.FAILURE, message, cause);
  }

  public int exit() {
    return exit;
  }
}
