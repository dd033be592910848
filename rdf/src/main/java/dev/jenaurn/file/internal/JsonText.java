package dev.jenaurn.file.internal;

import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonException;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonParser;
import jakarta.json.stream.JsonParserFactory;
import jakarta.json.stream.JsonParsingException;
import java.io.StringReader;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.jena.riot.RiotParseException;
import org.jspecify.annotations.Nullable;

/** Parses JSON that is whole and has nothing after it, and makes changed copies of it. */
final class JsonText {
  static final JsonProvider JSON = JsonProvider.provider();
  private static final JsonParserFactory PARSERS = JSON.createParserFactory(Map.of());

  private JsonText() {}

  static JsonStructure parse(String text) {
    return parse(text, parser -> parser.getValue() instanceof JsonStructure json ? json : null);
  }

  /**
   * Parses a text, or throws {@link RiotParseException}.
   *
   * @param reader takes the parser at its first token, and gives null for what is no object or
   *     array
   */
  static <T> T parse(String text, Function<JsonParser, @Nullable T> reader) {
    try (JsonParser parser = PARSERS.createParser(new StringReader(text))) {
      parser.next();
      T result = reader.apply(parser);
      if (result == null || parser.hasNext()) {
        throw new RiotParseException("one JSON object or array is expected", 1, 0);
      }
      return result;
    } catch (JsonException | NoSuchElementException | NumberFormatException e) {
      long at =
          e instanceof JsonParsingException placed ? placed.getLocation().getStreamOffset() : -1;
      throw TextReading.broken(
          SplicedText.placeIn(text, at < 0 ? text.length() : at),
          "the JSON is malformed or ends early");
    } catch (StackOverflowError e) {
      throw RdfLimits.tooLarge("it nests too deeply to be read");
    }
  }

  /** A copy with each key and string changed. Parts that stay the same are shared. */
  static JsonValue mapStrings(JsonValue json, UnaryOperator<String> change) {
    if (json instanceof JsonString string) {
      String changed = change.apply(string.getString());
      return changed.equals(string.getString()) ? json : JSON.createValue(changed);
    }
    return mapChildren(json, change, (key, child) -> mapStrings(child, change));
  }

  /**
   * A copy with other keys and children, or the value itself if all stay. An item has an empty key.
   */
  @SuppressWarnings("ReferenceEquality") // Equality would compare whole trees, at each level.
  static JsonValue mapChildren(
      JsonValue json,
      UnaryOperator<String> keys,
      BiFunction<String, JsonValue, JsonValue> children) {
    boolean differs = false;
    if (json instanceof JsonArray array) {
      JsonArrayBuilder copy = JSON.createArrayBuilder();
      for (JsonValue item : array) {
        JsonValue changed = children.apply("", item);
        differs |= changed != item;
        copy.add(changed);
      }
      return differs ? copy.build() : json;
    } else if (json instanceof JsonObject object) {
      JsonObjectBuilder copy = JSON.createObjectBuilder();
      for (Map.Entry<String, JsonValue> member : object.entrySet()) {
        String key = keys.apply(member.getKey());
        JsonValue changed = children.apply(member.getKey(), member.getValue());
        differs |= changed != member.getValue() || !key.equals(member.getKey());
        copy.add(key, changed);
      }
      return differs ? copy.build() : json;
    }
    return json;
  }

  static int depth(JsonValue json) {
    if (!(json instanceof JsonStructure)) {
      return 0;
    }
    int deepest = 0;
    for (JsonValue child :
        json instanceof JsonObject object ? object.values() : json.asJsonArray()) {
      deepest = Math.max(deepest, depth(child));
    }
    return deepest + 1;
  }
}
