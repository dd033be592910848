package dev.jenaurn.cli;

import com.google.gson.JsonElement;
import picocli.CommandLine.Option;

/** The {@code --json} option, as a mixin. */
final class JsonFlag {
  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean wanted;

  boolean isSet() {
    return wanted;
  }

  /** Prints a value on one line. What the terminal makes visible in it are JSON's own escapes. */
  static void print(Terminal terminal, JsonElement value) {
    terminal.println(value.toString());
  }
}
