package dev.jenaurn.file.internal;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * The statements of a JSON-LD document, and the JSON string that each term came from.
 *
 * <p>Titanium expands the document but tells no origins. So a copy is expanded too, with a number
 * at the end of each string, and the two results are compared.
 */
final class JsonLdDocument {
  private static final String MARK = "~~";

  final JsonPart root;
  final List<Quad> statements = new ArrayList<>();

  /** The strings that define something in the document's own contexts. */
  final List<JsonPart> definitions = new ArrayList<>();

  private final JsonLdExpansion expansion;

  private final IdentityHashMap<JsonValue, JsonPart> expandedFrom = new IdentityHashMap<>();
  private final IdentityHashMap<Node, JsonPart> origins = new IdentityHashMap<>();
  private final IdentityHashMap<Node, JsonPart> datatypeOrigins = new IdentityHashMap<>();

  /** Reads a document. Finding the origins doubles the work. */
  JsonLdDocument(TextReading reading, JsonPart root, boolean withOrigins) {
    this.root = root;
    IdentityHashMap<JsonValue, JsonPart> parts = new IdentityHashMap<>();
    JsonValue json =
        root.toJson(
            part -> {
              JsonValue string = JsonText.JSON.createValue(part.string());
              parts.put(string, part);
              return string;
            });
    this.expansion = new JsonLdExpansion(reading, (JsonStructure) json);
    expansion.definitions.forEach(definition -> definitions.add(parts.get(definition.getValue())));
    JsonArray expanded = expansion.expand(json, JsonLdExpansion.MAX_TIME);
    if (withOrigins) {
      findOrigins(expanded);
    }
    new ExpandedJsonLd(reading, this::noteOrigin, statements::add).read(expanded);
  }

  /**
   * The string that a term of {@link #statements} came from; null if it came from a key or a
   * context.
   */
  @Nullable JsonPart originOf(Node term) {
    return origins.get(term);
  }

  @Nullable JsonPart originOfDatatype(Node literal) {
    return datatypeOrigins.get(literal);
  }

  /** The key of a part, or the keyword that its key stands for. */
  String keywordOf(JsonPart part) {
    return expansion.terms.getOrDefault(part.name(), part.name());
  }

  /** Whether a part is a map by language or the like, whose keys are no properties. */
  boolean isMap(@Nullable JsonPart part) {
    return part != null && part.isObject() && expansion.mapTerms.contains(part.name());
  }

  boolean defines(String term) {
    return expansion.terms.containsKey(term);
  }

  private void findOrigins(JsonArray expanded) {
    List<JsonPart> numbered = new ArrayList<>();
    JsonValue copy =
        root.toJson(
            part -> {
              String number =
                  canBeNumbered(part) && numbered.add(part) ? MARK + (numbered.size() - 1) : "";
              return JsonText.JSON.createValue(part.string() + number);
            });
    try {
      compare(expanded, expansion.expand(copy, JsonLdExpansion.MAX_TIME), numbered);
    } catch (RiotParseException e) {
      // A number has spoiled a string. The terms then have no origins, and cannot be edited.
      expandedFrom.clear();
    }
  }

  /** Whether a suffix leaves the shape of the expanded document as it is. */
  private boolean canBeNumbered(JsonPart part) {
    String string = String.valueOf(part.string());
    if (string.startsWith("@")
        || defines(string)
        || Set.of("@language", "@direction").contains(keywordOf(part))) {
      return false;
    }
    for (JsonPart around = part; around != null; around = around.parent) {
      if (around.name().equals("@context")) {
        return false;
      }
    }
    return true;
  }

  private void compare(JsonValue plain, @Nullable JsonValue copy, List<JsonPart> numbered) {
    if (plain instanceof JsonObject object && copy instanceof JsonObject other) {
      object.forEach((key, value) -> compare(value, other.get(key), numbered));
    } else if (plain instanceof JsonArray array
        && copy instanceof JsonArray other
        && array.size() == other.size()) {
      for (int i = 0; i < array.size(); i++) {
        compare(array.get(i), other.get(i), numbered);
      }
    } else if (plain instanceof JsonString
        && copy instanceof JsonString other
        && !plain.equals(other)) {
      int mark = other.getString().lastIndexOf(MARK);
      int number =
          mark < 0 ? -1 : NumberUtils.toInt(other.getString().substring(mark + MARK.length()), -1);
      if (number >= 0 && number < numbered.size()) {
        expandedFrom.put(plain, numbered.get(number));
      }
    }
  }

  private void noteOrigin(Node term, JsonValue source) {
    if (source instanceof JsonObject literal) {
      origins.put(term, expandedFrom.get(literal.get("@value")));
      datatypeOrigins.put(term, expandedFrom.get(literal.get("@type")));
    } else {
      origins.put(term, expandedFrom.get(source));
    }
  }
}
