package dev.jenaurn.file.internal;

import dev.jenaurn.internal.values.References;
import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/**
 * The one walk over the contexts in JSON-LD: at its top, nested, and scoped to a term.
 *
 * @param references hears of each remote context, by {@code @import} too, and gives its replacement
 * @param definitions hears of each entry of a context, and of each entry of a term's definition
 * @param literalKeys gathers the terms whose values are JSON literals, in which a context is data
 */
record ContextWalk(
    UnaryOperator<String> references,
    BiConsumer<String, JsonValue> definitions,
    Set<String> literalKeys) {
  private static final String CONTEXT = "@context";

  /** The absolute addresses of the remote contexts, in the order written. */
  static List<String> references(JsonValue json, String base) {
    Set<String> found = new LinkedHashSet<>();
    UnaryOperator<String> note =
        reference -> {
          found.add(References.resolve(base, reference));
          return reference;
        };
    new ContextWalk(note, (term, definition) -> {}, new HashSet<>()).over(json);
    return List.copyOf(found);
  }

  static JsonValue withAbsoluteReferences(JsonValue json, String base) {
    return new ContextWalk(
            reference -> References.resolve(base, reference),
            (term, definition) -> {},
            new HashSet<>())
        .over(json);
  }

  /** A copy that has a context before any of its own. */
  static JsonStructure prepend(String context, JsonStructure json) {
    if (!(json instanceof JsonObject object)) {
      return JsonText.JSON.createObjectBuilder().add(CONTEXT, context).add("@graph", json).build();
    }
    JsonArrayBuilder contexts = JsonText.JSON.createArrayBuilder().add(context);
    JsonValue own = object.getOrDefault(CONTEXT, JsonValue.EMPTY_JSON_ARRAY);
    (own instanceof JsonArray several ? several : List.of(own)).forEach(contexts::add);
    return JsonText.JSON.createObjectBuilder(object).add(CONTEXT, contexts).build();
  }

  /** Walks a document, and gives it with its references replaced. */
  JsonValue over(JsonValue data) {
    JsonValue own = data instanceof JsonObject object ? object.get(CONTEXT) : null;
    JsonValue context = own == null ? JsonValue.NULL : context(own);
    return JsonText.mapChildren(
        data,
        key -> key,
        (key, child) -> {
          if (key.equals(CONTEXT)) {
            return context;
          }
          return key.equals("@value") || literalKeys.contains(key) ? child : over(child);
        });
  }

  private JsonValue context(JsonValue context) {
    return context instanceof JsonString
        ? JsonText.mapStrings(context, references)
        : JsonText.mapChildren(
            context,
            key -> key,
            context instanceof JsonArray ? (none, item) -> context(item) : this::entry);
  }

  private JsonValue entry(String key, JsonValue value) {
    if (key.equals(CONTEXT) || key.equals("@import")) {
      return context(value);
    }
    definitions.accept(key, value);
    JsonValue kind = value instanceof JsonObject definition ? definition.get("@type") : value;
    if (kind instanceof JsonString word && Set.of("@json", "@value").contains(word.getString())) {
      literalKeys.add(key);
    } else {
      literalKeys.remove(key);
    }
    return value instanceof JsonObject ? context(value) : value;
  }
}
