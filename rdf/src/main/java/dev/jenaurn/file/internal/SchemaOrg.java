package dev.jenaurn.file.internal;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.vocabulary.RDF;

/**
 * A built-in copy of what schema.org's JSON-LD context means. Most pages name that context, and
 * archives hold the site's home page at its address.
 */
final class SchemaOrg {
  private static final String NS = "http://schema.org/";

  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?i)https?://(?:www\\.)?schema\\.org(?:/(?:docs/jsonldcontext\\.json(?:ld)?)?)?#?");
  private static final JsonProvider JSON = JsonText.JSON;
  private static final JsonObject DOCUMENT = build();

  private SchemaOrg() {}

  /** Whether this is one of the addresses by which pages name the context. */
  static boolean isContext(String url) {
    return ADDRESS.matcher(url).matches();
  }

  /** The whole, as a JSON-LD context document. */
  static JsonObject context() {
    return DOCUMENT;
  }

  /**
   * The context without the terms that some documents do not use, which Titanium would take longer
   * to define than to read the documents.
   */
  static JsonObject contextFor(List<JsonValue> documents) {
    Set<String> used = new HashSet<>();
    for (JsonValue document : documents) {
      JsonText.mapStrings(
          document,
          text -> {
            used.add(StringUtils.substringBefore(text, ':'));
            return text;
          });
    }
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

  private static JsonObject build() {
    Properties terms = new Properties();
    try (InputStream in = SchemaOrg.class.getResourceAsStream("schema-org.properties")) {
      terms.load(Objects.requireNonNull(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }

    JsonObjectBuilder context =
        JSON.createObjectBuilder()
            .add("@vocab", NS)
            .add("id", "@id")
            .add("type", "@type")
            .add("HTML", RDF.uri + "HTML");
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
