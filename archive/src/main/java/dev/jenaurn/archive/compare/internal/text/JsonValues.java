package dev.jenaurn.archive.compare.internal.text;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** JSON as lines, which are the same for the same value: one for each leaf, after its path. */
public final class JsonValues {
  private JsonValues() {}

  /** The lines, with each object's keys in order. */
  public static List<String> lines(JsonValue json) {
    List<String> lines = new ArrayList<>();
    add("", json, lines);
    return lines;
  }

  /** A path has no index, or an item that is put in would change all after it. */
  private static void add(String path, JsonValue value, List<String> lines) {
    if (value instanceof JsonObject object && !object.isEmpty()) {
      new TreeMap<>(object)
          .forEach(
              (key, member) ->
                  add(path + "/" + key.replace("~", "~0").replace("/", "~1"), member, lines));
    } else if (value instanceof JsonArray array && !array.isEmpty()) {
      for (JsonValue item : array) {
        if (item instanceof JsonStructure) {
          lines.add(path + "/[]");
        }
        add(path + "/[]", item, lines);
      }
    } else {
      lines.add(
          path
              + " = "
              + (value instanceof JsonNumber number ? plain(number.bigDecimalValue()) : value));
    }
  }

  private static String plain(BigDecimal number) {
    BigDecimal least = number.stripTrailingZeros();
    return Math.abs(least.scale()) < 30 ? least.toPlainString() : least.toString();
  }
}
