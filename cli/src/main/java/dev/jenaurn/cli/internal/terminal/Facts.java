package dev.jenaurn.cli.internal.terminal;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;

/** Makes the objects that {@code --json} prints. */
public final class Facts {
  private Facts() {}

  /** An object of keys, each followed by its value. */
  public static JsonObject object(Object... keysAndValues) {
    return put(new JsonObject(), keysAndValues);
  }

  /** Adds members. An empty optional is left out, and a value of no type of JSON's is text. */
  public static JsonObject put(JsonObject object, Object... keysAndValues) {
    for (int i = 0; i < keysAndValues.length; i += 2) {
      String key = keysAndValues[i].toString();
      Object value = keysAndValues[i + 1];
      (value instanceof Optional<?> optional ? optional : Optional.of(value))
          .ifPresent(present -> object.add(key, element(present)));
    }
    return object;
  }

  private static JsonElement element(Object value) {
    if (value instanceof JsonElement element) {
      return element;
    } else if (value instanceof Number number) {
      return new JsonPrimitive(number);
    } else if (value instanceof Boolean truth) {
      return new JsonPrimitive(truth);
    } else if (value instanceof List<?> items) {
      JsonArray array = new JsonArray();
      items.forEach(item -> array.add(element(item)));
      return array;
    }
    return new JsonPrimitive(value.toString());
  }
}
