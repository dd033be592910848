package dev.jenaurn.internal.rdf;

import jakarta.json.Json;
import jakarta.json.JsonBuilderFactory;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;

/**
 * A stand-in for schema.org's JSON-LD context. Most pages name that context, and archives hold the
 * site's home page at its address.
 */
public final class SchemaOrg {
  public static final String NS = "http://schema.org/";

  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?i)https?://(?:www\\.)?schema\\.org(?:/(?:docs/jsonldcontext\\.json(?:ld)?)?)?#?");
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
    JsonBuilderFactory json = Json.createBuilderFactory(Map.of());
    JsonObjectBuilder context =
        json.createObjectBuilder().add("@vocab", NS).add("id", "@id").add("type", "@type");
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
                        term -> context.add(term, json.createObjectBuilder().add("@type", type))));
    return json.createObjectBuilder().add("@context", context).build();
  }
}
