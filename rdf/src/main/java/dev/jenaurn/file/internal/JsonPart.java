package dev.jenaurn.file.internal;

import dev.jenaurn.file.Place;
import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.stream.JsonParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** A JSON value or key, with its place in a text that it can edit. */
final class JsonPart {
  final @Nullable JsonPart parent;

  /** The key under which it stands in an object. */
  final @Nullable JsonPart key;

  /** The members of an object, or the items of an array. */
  final List<JsonPart> children = new ArrayList<>(0);

  final long start;
  final Place place;
  private final SplicedText text;
  private long end;

  /** A string, number or constant; for an object or an array, an empty one. */
  private JsonValue value = JsonValue.NULL;

  private JsonPart(SplicedText text, long from, @Nullable JsonPart parent, @Nullable JsonPart key) {
    long at = from;
    while (at < text.length() && " \t\r\n,:".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    text.release(at);
    this.text = text;
    this.start = at;
    this.end = at;
    this.place = text.place(at);
    this.parent = parent;
    this.key = key;
  }

  /**
   * Reads a whole text. The library's parser checks it, and each of its tokens is found again here.
   */
  static JsonPart parse(SplicedText text) {
    return JsonText.parse(
        text.readAll(),
        parser -> {
          JsonPart root = new JsonPart(text, 0, null, null);
          char first = text.charAt(root.start);
          if (first != '{' && first != '[') {
            return null;
          }
          root.read(
              parser, first == '{' ? JsonParser.Event.START_OBJECT : JsonParser.Event.START_ARRAY);
          return root;
        });
  }

  private void read(JsonParser parser, JsonParser.Event event) {
    switch (event) {
      case START_OBJECT, START_ARRAY -> {
        value =
            event == JsonParser.Event.START_OBJECT
                ? JsonValue.EMPTY_JSON_OBJECT
                : JsonValue.EMPTY_JSON_ARRAY;
        readChildren(parser);
      }
      case KEY_NAME, VALUE_STRING -> {
        value = JsonText.JSON.createValue(parser.getString());
        end = text.endOfString("\"", start + 1) + 1;
      }
      default -> {
        value = parser.getValue();
        while (text.charAt(end) > ' ' && ",]}".indexOf(text.charAt(end)) < 0) {
          end++;
        }
      }
    }
  }

  private void readChildren(JsonParser parser) {
    end = start + 1;
    JsonPart lastKey = null;
    for (JsonParser.Event event = parser.next();
        event != JsonParser.Event.END_OBJECT && event != JsonParser.Event.END_ARRAY;
        event = parser.next()) {
      boolean isKey = event == JsonParser.Event.KEY_NAME;
      JsonPart part = new JsonPart(text, end, this, isKey ? null : lastKey);
      part.read(parser, event);
      end = part.end;
      if (isKey) {
        lastKey = part;
      } else {
        children.add(part);
      }
    }
    end = text.after(isObject() ? "}" : "]", end);
  }

  boolean isObject() {
    return value instanceof JsonObject;
  }

  boolean isArray() {
    return value instanceof JsonArray;
  }

  /** Its text if it is a string or a key. */
  @Nullable String string() {
    return value instanceof JsonString string ? string.getString() : null;
  }

  /** The text of its key; empty for an item of an array. */
  String name() {
    return key == null ? "" : String.valueOf(key.string());
  }

  /** The member with a key; the last, if several have it. */
  @Nullable JsonPart member(String name) {
    for (int i = children.size() - 1; i >= 0; i--) {
      if (children.get(i).name().equals(name)) {
        return children.get(i);
      }
    }
    return null;
  }

  /** The value, with each string in it as a function gives it. */
  JsonValue toJson(Function<JsonPart, JsonValue> strings) {
    if (isObject()) {
      JsonObjectBuilder object = JsonText.JSON.createObjectBuilder();
      children.forEach(child -> object.add(child.name(), child.toJson(strings)));
      return object.build();
    } else if (isArray()) {
      JsonArrayBuilder array = JsonText.JSON.createArrayBuilder();
      children.forEach(child -> array.add(child.toJson(strings)));
      return array.build();
    }
    return string() == null ? value : strings.apply(this);
  }

  static String quote(String string) {
    return JsonText.JSON.createValue(string).toString();
  }

  /** A term as both JSON syntaxes write it in a string. */
  static String textOf(Node term) {
    if (term.isBlank()) {
      return "_:" + term.getBlankNodeLabel();
    }
    return term.isURI() ? term.getURI() : term.getLiteralLexicalForm();
  }

  /** A new object, with an array of values under each key. */
  static String object(Map<String, List<String>> values) {
    return values.entrySet().stream()
        .map(each -> newMember(each.getKey(), each.getValue()))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  static String newMember(String name, List<String> values) {
    return quote(name) + ": [" + String.join(", ", values) + "]";
  }

  /** Replaces a string or a key. */
  void set(String string) {
    text.replace(start, end, quote(string));
  }

  /** Adds members to an object or items to an array, each laid out as its last one is. */
  void append(List<String> more) {
    if (children.isEmpty()) {
      text.insert(start + 1, String.join(", ", more));
      return;
    }
    JsonPart last = children.get(children.size() - 1);
    long first = last.key == null ? last.start : last.key.start;
    long space = first;
    while (text.charAt(space - 1) <= ' ') {
      space--;
    }
    String separator = "," + text.substring(space, first).replaceFirst("(?s).*[\r\n]", "\n");
    more.forEach(each -> text.insert(last.end, separator + each));
  }

  /** Adds values to an object, under keys that it may have already. */
  void addValues(Map<String, List<String>> values) {
    List<String> members = new ArrayList<>();
    values.forEach(
        (name, more) -> {
          JsonPart present = member(name);
          if (present == null) {
            members.add(newMember(name, more));
          } else if (present.isArray()) {
            present.append(more);
          } else {
            text.insert(present.start, "[");
            text.insert(present.end, ", " + String.join(", ", more) + "]");
          }
        });
    append(members);
  }
}
