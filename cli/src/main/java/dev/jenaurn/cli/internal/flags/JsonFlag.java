package dev.jenaurn.cli.internal.flags;

import com.google.gson.JsonElement;
import dev.jenaurn.cli.internal.terminal.Terminal;
import picocli.CommandLine.Option;

/** The {@code --json} option, as a mixin. */
public final class JsonFlag {
  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean wanted;

  public boolean isSet() {
    return wanted;
  }

  /**
   * Prints a value on one line. The terminal escapes control characters as JSON does, so it stays
   * valid.
   */
  public static void print(Terminal terminal, JsonElement value) {
    terminal.println(value.toString());
  }
}
