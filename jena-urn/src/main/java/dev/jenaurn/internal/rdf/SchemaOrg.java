package dev.jenaurn.internal.rdf;

import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonBuilderFactory;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A stand-in for schema.org's JSON-LD context. Most pages name that context, and archives hold the
 * site's home page at its address.
 */
public final class SchemaOrg {
  public static final String NS = "http://schema.org/";

  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?i)https?://(?:www\\.)?schema\\.org(?:/(?:docs/jsonldcontext\\.json(?:ld)?)?)?#?");
  private static final JsonBuilderFactory JSON = Json.createBuilderFactory(Map.of());
  private static final JsonObject DOCUMENT = build();

  private SchemaOrg() {}

  /** Whether this is one of the addresses by which pages name the context. */
  public static boolean isContext(String url) {
    return ADDRESS.matcher(url).matches();
  }

  /** The stand-in, as a JSON-LD context document. */
  public static JsonObject context() {
    return DOCUMENT;
  }

  /**
   * The stand-in without the terms that a document does not use, which Titanium would take longer
   * to define than to read the document.
   */
  public static JsonObject contextFor(JsonValue document) {
    if (namesAnotherContext(document, false)) {
      // That one may build on any of our terms and prefixes.
      return DOCUMENT;
    }
    Set<String> used = new HashSet<>();
    addWords(document, used);
    JsonObjectBuilder context = JSON.createObjectBuilder();
    DOCUMENT
        .getJsonObject("@context")
        .forEach(
            (term, definition) -> {
              if (term.startsWith("@") || used.contains(term)) {
                context.add(term, definition);
              }
            });
    return JSON.createObjectBuilder().add("@context", context).build();
  }

  private static boolean namesAnotherContext(JsonValue value, boolean isContext) {
    if (value instanceof JsonObject object) {
      return object.entrySet().stream()
          .anyMatch(
              member ->
                  namesAnotherContext(
                      member.getValue(),
                      member.getKey().equals("@context") || member.getKey().equals("@import")));
    } else if (value instanceof JsonArray array) {
      return array.stream().anyMatch(item -> namesAnotherContext(item, isContext));
    }
    return isContext && value instanceof JsonString url && !isContext(url.getString());
  }

  /** Adds each key and string, up to its colon if it has one, as that may end a prefix. */
  private static void addWords(JsonValue value, Set<String> words) {
    if (value instanceof JsonObject object) {
      object.forEach(
          (key, item) -> {
            words.add(StringUtils.substringBefore(key, ':'));
            addWords(item, words);
          });
    } else if (value instanceof JsonArray array) {
      array.forEach(item -> addWords(item, words));
    } else if (value instanceof JsonString text) {
      words.add(StringUtils.substringBefore(text.getString(), ':'));
    }
  }

  /** Whether the strings of a term are IRIs. */
  public static boolean isLink(String term) {
    return term.equals("id")
        || (DOCUMENT.getJsonObject("@context").get(term) instanceof JsonObject definition
            && definition.getString("@type").equals("@id"));
  }

  private static JsonObject build() {
    Properties terms = new Properties();
    try (InputStream in = SchemaOrg.class.getResourceAsStream("schema-org.properties")) {
      terms.load(Objects.requireNonNull(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }

    JsonObjectBuilder context =
        JSON.createObjectBuilder().add("@vocab", NS).add("id", "@id").add("type", "@type");
    for (String key : terms.stringPropertyNames()) {
      if (key.startsWith("prefix.")) {
        context.add(key.substring("prefix.".length()), terms.getProperty(key));
      }
    }
    Map.of("links", "@id", "dates", NS + "Date")
        .forEach(
            (key, type) ->
                Pattern.compile("\\s+")
                    .splitAsStream(terms.getProperty(key, ""))
                    .forEach(
                        term -> context.add(term, JSON.createObjectBuilder().add("@type", type))));
    return JSON.createObjectBuilder().add("@context", context).build();
  }
}
