package dev.jenaurn.file.internal;

import com.apicatalog.jcs.Jcs;
import dev.jenaurn.file.Place;
import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Gives the quads of one expanded JSON-LD document. Titanium can, but its time grows with the
 * square of a property's values, with no way to stop it.
 */
final class ExpandedJsonLd {
  private static final BigDecimal LEAST_DOUBLE = new BigDecimal("1E21");

  private final TextReading reading;
  private final Place place;
  private final BiConsumer<Node, JsonValue> origins;
  private final Consumer<Quad> out;
  private final BlankNodes blankNodes = new BlankNodes();

  /**
   * Gives the statements to {@code out}, and to {@code origins} each term with the value that made
   * it.
   */
  ExpandedJsonLd(TextReading reading, BiConsumer<Node, JsonValue> origins, Consumer<Quad> out) {
    this.reading = reading;
    this.place = new Place(reading.file().name(), 0, 0);
    this.origins = origins;
    this.out = out;
  }

  /** Reads a document, in the order of its text. A nested node comes before the link to it. */
  void read(JsonArray document) {
    document.forEach(item -> term(item, Quad.defaultGraphIRI));
  }

  private Node resource(String id) {
    return id.startsWith("_:")
        ? blankNodes.createBlankNode(id.substring(2))
        : NodeFactory.createURI(iri(id));
  }

  /**
   * What a null {@code @base} has left relative is kept in a user's file, under the file's base.
   */
  private String iri(String expanded) {
    return RelativeIris.resolve(
        reading.repairs() == null ? reading.base() : null, RelativeIris.withoutBase(expanded));
  }

  /**
   * JSON-LD's own algorithm drops a direction, and so does Jena. An edit of a user's file must not.
   */
  private Node text(String text, String written, String direction) {
    String language = reading.languageTag(written, () -> place);
    return language.isEmpty() || direction.isEmpty() || reading.repairs() != null
        ? NodeFactory.createLiteralLang(text, language)
        : NodeFactory.createLiteralDirLang(text, language, direction);
  }

  private @Nullable Node identified(@Nullable JsonValue id) {
    if (!(id instanceof JsonString string)) {
      return null;
    }
    Node term = resource(string.getString());
    origins.accept(term, id);
    return term;
  }

  /** Emits all that an item says, and returns its term; null if its identifier is. */
  private @Nullable Node term(JsonValue item, @Nullable Node graph) {
    if (!(item instanceof JsonObject object)) {
      return identified(item);
    }
    if (object.containsKey("@value")) {
      Node literal = literal(object);
      origins.accept(literal, object);
      return literal;
    }
    return object.containsKey("@list")
        ? list(items(object.get("@list")), graph)
        : node(object, graph);
  }

  private @Nullable Node node(JsonObject node, @Nullable Node graph) {
    Node subject =
        node.containsKey("@id") ? identified(node.get("@id")) : blankNodes.createBlankNode();
    node.forEach(
        (key, values) -> {
          switch (key) {
            case "@graph" -> items(values).forEach(item -> term(item, subject));
            case "@included" -> items(values).forEach(item -> term(item, graph));
            case "@reverse" ->
                values
                    .asJsonObject()
                    .forEach(
                        (property, others) ->
                            items(others)
                                .forEach(
                                    item ->
                                        emit(
                                            graph,
                                            term(item, graph),
                                            resource(property),
                                            subject)));
            case "@type" ->
                items(values)
                    .forEach(item -> emit(graph, subject, RDF.Nodes.type, term(item, graph)));
            default -> {
              if (!key.startsWith("@")) {
                Node predicate = resource(key);
                items(values).forEach(item -> emit(graph, subject, predicate, term(item, graph)));
              }
            }
          }
        });
    return subject;
  }

  private Node list(List<JsonValue> items, @Nullable Node graph) {
    Node rest = RDF.Nodes.nil;
    for (int i = items.size() - 1; i >= 0; i--) {
      Node cell = blankNodes.createBlankNode();
      emit(graph, cell, RDF.Nodes.first, term(items.get(i), graph));
      emit(graph, cell, RDF.Nodes.rest, rest);
      rest = cell;
    }
    return rest;
  }

  private Node literal(JsonObject object) {
    JsonValue value = Objects.requireNonNull(object.get("@value"));
    String given = object.getString("@type", "");
    String type = given.isEmpty() || given.equals("@json") ? given : iri(given);
    if (type.equals("@json")) {
      return typed(Jcs.canonize(value), RDF.getURI() + "JSON");
    }
    if (value instanceof JsonString text) {
      return type.isEmpty()
          ? text(
              text.getString(),
              object.getString("@language", ""),
              object.getString("@direction", ""))
          : typed(text.getString(), type);
    }
    if (!(value instanceof JsonNumber json)) {
      return typed(value.toString(), type, XSDDatatype.XSDboolean);
    }
    BigDecimal number = json.bigDecimalValue();
    boolean isInteger =
        number.abs().compareTo(LEAST_DOUBLE) < 0
            && number.stripTrailingZeros().scale() <= 0
            && !type.equals(XSDDatatype.XSDdouble.getURI());
    if (isInteger) {
      return typed(number.stripTrailingZeros().toPlainString(), type, XSDDatatype.XSDinteger);
    }
    DecimalFormat canonical =
        new DecimalFormat("0.0##############E0", DecimalFormatSymbols.getInstance(Locale.ROOT));
    return typed(canonical.format(number), type, XSDDatatype.XSDdouble);
  }

  private static Node typed(String text, String type, XSDDatatype natural) {
    return typed(text, type.isEmpty() ? natural.getURI() : type);
  }

  private static Node typed(String text, String type) {
    return NodeFactory.createLiteralDT(text, NodeFactory.getType(type));
  }

  private void emit(
      @Nullable Node graph, @Nullable Node subject, Node predicate, @Nullable Node object) {
    if (graph != null && subject != null && predicate.isURI() && object != null) {
      out.accept(Quad.create(graph, subject, predicate, object));
    } else {
      reading.note(
          place, "left out statements whose property is a blank node, or whose @id is no IRI");
    }
  }

  private static List<JsonValue> items(@Nullable JsonValue values) {
    if (values instanceof JsonArray array) {
      return array;
    }
    return values == null ? List.of() : List.of(values);
  }
}
