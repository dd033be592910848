package dev.jenaurn.archive.rdf.internal;

import dev.jenaurn.archive.rdf.internal.term.Iris;
import dev.jenaurn.internal.rdf.SchemaOrg;
import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;

/**
 * Escapes the relative links in JSON-LD before it is expanded. Titanium takes one that is not a
 * URI, such as {@code my photo.jpg}, for the document itself.
 */
final class JsonLinks {
  private static final JsonProvider JSON = JsonProvider.provider();

  private JsonLinks() {}

  static JsonStructure repaired(JsonStructure json) {
    return (JsonStructure) repaired(json, false, false);
  }

  private static JsonValue repaired(JsonValue value, boolean isLink, boolean inSchemaOrg) {
    if (value instanceof JsonArray array) {
      JsonArrayBuilder copy = JSON.createArrayBuilder();
      array.forEach(item -> copy.add(repaired(item, isLink, inSchemaOrg)));
      return copy.build();
    }
    if (value instanceof JsonObject object) {
      boolean schemaOrg =
          object.containsKey("@context")
              ? SchemaOrg.isContext(object.getString("@context", ""))
              : inSchemaOrg;
      JsonObjectBuilder copy = JSON.createObjectBuilder();
      object.forEach(
          (key, item) -> {
            boolean isLeftAlone = key.equals("@context") || key.equals("@value");
            boolean links = key.equals("@id") || (schemaOrg && SchemaOrg.isLink(key));
            copy.add(key, isLeftAlone ? item : repaired(item, links, schemaOrg));
          });
      return copy.build();
    }
    return isLink && value instanceof JsonString link
        ? JSON.createValue(Iris.repair(link.getString()))
        : value;
  }
}
