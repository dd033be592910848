package dev.jenaurn.cli.internal.terminal;

/** The exit codes. */
public final class Exit {
  /** Success, or yes. */
  public static final int OK = 0;

  /** A finding, or no. */
  public static final int FINDING = 1;

  /** The command was called wrongly. */
  public static final int USAGE = 2;

  /** The work could not be done. */
  public static final int FAILURE = 3;

  /** The reader of standard output went away. Shells give this to a program that SIGPIPE ends. */
  static final int CLOSED_PIPE = 141;

  private Exit() {}
}
