package dev.jenaurn.links.lock.internal.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.rdf.internal.JsonText;
import dev.jenaurn.archive.rdf.internal.limit.UnreadableRdf;
import dev.jenaurn.internal.text.References;
import dev.jenaurn.internal.text.TextFiles;
import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonBuilderFactory;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Finds the remote contexts that JSON-LD names: at its top, nested, scoped or by {@code @import}.
 */
public final class ContextReferences {
  private static final String CONTEXT = "@context";
  private static final JsonBuilderFactory JSON = Json.createBuilderFactory(Map.of());

  private ContextReferences() {}

  /** Reads JSON, or throws {@link Unavailable}. */
  public static JsonStructure parse(InputStream in) {
    try {
      return JsonText.parse(new String(TextFiles.utf8(in).readAllBytes(), UTF_8));
    } catch (IOException | UnreadableRdf e) {
      throw Unavailable.failed(String.valueOf(e.getMessage()), e);
    }
  }

  /** Their absolute addresses, in the order written. */
  public static List<String> in(JsonValue json, String base) {
    Set<String> found = new LinkedHashSet<>();
    map(
        json,
        false,
        reference -> {
          found.add(References.resolve(base, reference));
          return reference;
        });
    return List.copyOf(found);
  }

  /** A copy in which their addresses are absolute. */
  static JsonValue absolute(JsonValue json, String base) {
    return map(json, false, reference -> References.resolve(base, reference));
  }

  /** A copy that has a context before any of its own. */
  static JsonStructure prepend(String context, JsonStructure json) {
    if (!(json instanceof JsonObject object)) {
      return JSON.createObjectBuilder().add(CONTEXT, context).add("@graph", json).build();
    }
    JsonArrayBuilder contexts = JSON.createArrayBuilder().add(context);
    JsonValue own = object.getOrDefault(CONTEXT, JsonValue.EMPTY_JSON_ARRAY);
    (own instanceof JsonArray several ? several : List.of(own)).forEach(contexts::add);
    return JSON.createObjectBuilder(object).add(CONTEXT, contexts).build();
  }

  private static JsonValue map(JsonValue json, boolean isReference, UnaryOperator<String> change) {
    if (json instanceof JsonString text && isReference) {
      return JSON.createArrayBuilder().add(change.apply(text.getString())).build().get(0);
    } else if (json instanceof JsonArray array) {
      JsonArrayBuilder copy = JSON.createArrayBuilder();
      array.forEach(item -> copy.add(map(item, isReference, change)));
      return copy.build();
    } else if (json instanceof JsonObject object && !object.containsKey("@value")) {
      JsonObjectBuilder copy = JSON.createObjectBuilder();
      object.forEach(
          (key, value) ->
              copy.add(
                  key,
                  map(
                      value,
                      key.equals(CONTEXT) || (isReference && key.equals("@import")),
                      change)));
      return copy.build();
    }
    return json;
  }
}
