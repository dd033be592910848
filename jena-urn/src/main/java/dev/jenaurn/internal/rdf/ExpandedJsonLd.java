package dev.jenaurn.internal.rdf;

import com.apicatalog.jcs.Jcs;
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
public abstract class ExpandedJsonLd {
  private static final BigDecimal LEAST_DOUBLE = new BigDecimal("1E21");

  /** Reads a document, in the order of its text. A nested node comes before the link to it. */
  public final void read(JsonArray document) {
    document.forEach(item -> term(item, Quad.defaultGraphIRI));
  }

  /** The node for an IRI or a blank node's identifier; null if it is to be left out. */
  protected abstract @Nullable Node resource(String id);

  /** The IRI of a datatype. */
  protected String datatype(String iri) {
    return iri;
  }

  /** A new blank node. */
  protected abstract Node anonymous();

  /** A string, whose language and direction may be empty. */
  protected abstract Node text(String text, String language, String direction);

  /** Hears which value of the document has made a term. */
  protected void made(Node term, JsonValue source) {}

  /** Takes a statement. */
  protected abstract void emit(Quad statement);

  private @Nullable Node identified(@Nullable JsonValue id) {
    if (!(id instanceof JsonString string)) {
      return null;
    }
    Node term = resource(string.getString());
    if (term != null) {
      made(term, id);
    }
    return term;
  }

  /** Emits all that an item says, and returns its term; null if it has no absolute IRI. */
  private @Nullable Node term(JsonValue item, @Nullable Node graph) {

    if (!(item instanceof JsonObject object)) {
      return identified(item);
    }
    if (object.containsKey("@value")) {
      Node literal = literal(object);
      made(literal, object);
      return literal;
    }
    return object.containsKey("@list")
        ? list(items(object.get("@list")), graph)
        : node(object, graph);
  }

  private @Nullable Node node(JsonObject node, @Nullable Node graph) {
    Node subject = node.containsKey("@id") ? identified(node.get("@id")) : anonymous();
    node.forEach(
        (key, values) -> {
          switch (key) {
            case "@id", "@index", "@language", "@direction" -> {}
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
            default -> {
              Node predicate = key.equals("@type") ? RDF.Nodes.type : resource(key);
              items(values).forEach(item -> emit(graph, subject, predicate, term(item, graph)));
            }
          }
        });
    return subject;
  }

  private Node list(List<JsonValue> items, @Nullable Node graph) {
    Node rest = RDF.Nodes.nil;
    for (int i = items.size() - 1; i >= 0; i--) {
      Node cell = anonymous();
      emit(graph, cell, RDF.Nodes.first, term(items.get(i), graph));
      emit(graph, cell, RDF.Nodes.rest, rest);
      rest = cell;
    }
    return rest;
  }

  private Node literal(JsonObject object) {
    JsonValue value = Objects.requireNonNull(object.get("@value"));
    String given = object.getString("@type", "");
    String type = given.isEmpty() || given.equals("@json") ? given : datatype(given);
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
      @Nullable Node graph,
      @Nullable Node subject,
      @Nullable Node predicate,
      @Nullable Node object) {
    if (graph != null
        && subject != null
        && predicate != null
        && predicate.isURI()
        && object != null) {
      emit(Quad.create(graph, subject, predicate, object));
    }
  }

  private static List<JsonValue> items(@Nullable JsonValue values) {
    if (values instanceof JsonArray array) {
      return array;
    }
    return values == null ? List.of() : List.of(values);
  }
}
