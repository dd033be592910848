package dev.jenaurn.cli.internal.terminal;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Locale;

/** Shows people what {@code --json} gives programs: one labelled row for each value. */
public final class Rows {
  private Rows() {}

  public static void print(Terminal terminal, JsonObject facts) {
    facts.asMap().forEach((key, value) -> print(terminal, words(key), value));
  }

  private static void print(Terminal terminal, String label, JsonElement value) {
    if (value.isJsonArray()) {
      value.getAsJsonArray().forEach(item -> print(terminal, label, item));
    } else if (value.getAsJsonPrimitive().isBoolean()) {
      print(terminal, label, value.getAsBoolean() ? "yes" : "no");
    } else {
      print(terminal, label, value.getAsString());
    }
  }

  public static void print(Terminal terminal, String label, String value) {
    terminal.println(String.format("%-12s %s", label, value).stripTrailing());
  }

  private static String words(String key) {
    return key.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT);
  }
}
