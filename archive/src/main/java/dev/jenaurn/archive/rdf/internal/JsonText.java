package dev.jenaurn.archive.rdf.internal;

import dev.jenaurn.archive.rdf.internal.limit.NestingLimit;
import dev.jenaurn.archive.rdf.internal.limit.UnreadableRdf;
import jakarta.json.Json;
import jakarta.json.JsonException;
import jakarta.json.JsonStructure;
import jakarta.json.stream.JsonParser;
import jakarta.json.stream.JsonParserFactory;
import jakarta.json.stream.JsonParsingException;
import java.io.StringReader;
import java.util.Map;
import java.util.NoSuchElementException;

/** Parses JSON that is whole, and has nothing after it. */
public final class JsonText {
  private static final JsonParserFactory PARSERS = Json.createParserFactory(Map.of());

  private JsonText() {}

  public static JsonStructure parse(String text) {
    NestingLimit.check(text);
    try (JsonParser parser = PARSERS.createParser(new StringReader(text))) {
      if (!parser.hasNext()
          || parser.next() == null
          || !(parser.getValue() instanceof JsonStructure json)
          || parser.hasNext()) {
        throw UnreadableRdf.broken("JSON", 1, 0, "one object or array is expected");
      }
      return json;
    } catch (JsonParsingException e) {
      // The message repeats the place, which at the end of the text is wrong.
      String problem = String.valueOf(e.getMessage()).replaceAll(" at \\(line no=[^)]*\\)", "");
      throw UnreadableRdf.broken(
          "JSON", e.getLocation().getLineNumber(), e.getLocation().getColumnNumber(), problem);
    } catch (JsonException | NoSuchElementException | NumberFormatException e) {
      throw UnreadableRdf.broken("JSON", 0, 0, e.toString());
    }
  }
}
