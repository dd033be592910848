package dev.jenaurn.archive.rdf.internal;

import com.apicatalog.jcs.Jcs;
import dev.jenaurn.archive.rdf.internal.term.Iris;
import dev.jenaurn.archive.rdf.internal.term.Literals;
import dev.jenaurn.internal.text.References;
import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
final class ExpandedJsonLd {
  private static final BigDecimal LEAST_DOUBLE = new BigDecimal("1E21");

  private final TripleCollector out;
  private final Map<String, Node> blankNodes = new HashMap<>();

  private ExpandedJsonLd(TripleCollector out) {
    this.out = out;
  }

  static void read(JsonArray document, TripleCollector out) {
    ExpandedJsonLd reader = new ExpandedJsonLd(out);
    document.forEach(item -> reader.term(item, Quad.defaultGraphIRI));
  }

  /** Emits all that an item says, and returns its term; null if it has no absolute IRI. */
  private @Nullable Node term(JsonValue item, @Nullable Node graph) {
    if (item instanceof JsonString id) {
      return resource(id.getString());
    }
    if (!(item instanceof JsonObject object)) {
      return null;
    }
    if (object.containsKey("@value")) {
      return literal(object);
    }
    return object.containsKey("@list")
        ? list(items(object.get("@list")), graph)
        : node(object, graph);
  }

  private @Nullable Node node(JsonObject node, @Nullable Node graph) {
    Node subject =
        node.containsKey("@id")
            ? resource(node.getString("@id", ""))
            : NodeFactory.createBlankNode();
    node.forEach(
        (key, values) -> {
          switch (key) {
            case "@id", "@index" -> {}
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
      Node cell = NodeFactory.createBlankNode();
      emit(graph, cell, RDF.Nodes.first, term(items.get(i), graph));
      emit(graph, cell, RDF.Nodes.rest, rest);
      rest = cell;
    }
    return rest;
  }

  private static Node literal(JsonObject object) {
    JsonValue value = Objects.requireNonNull(object.get("@value"));
    String type = object.getString("@type", "");
    if (type.equals("@json")) {
      return Literals.typed(Jcs.canonize(value), RDF.getURI() + "JSON");
    }
    if (value instanceof JsonString text) {
      return type.isEmpty()
          ? Literals.text(text.getString(), object.getString("@language", ""))
          : Literals.typed(text.getString(), type);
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
    return Literals.typed(text, type.isEmpty() ? natural.getURI() : type);
  }

  private @Nullable Node resource(String id) {
    if (id.startsWith("_:")) {
      return blankNodes.computeIfAbsent(id, label -> NodeFactory.createBlankNode());
    }
    return References.hasScheme(id) ? NodeFactory.createURI(Iris.repair(id)) : null;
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
      out.quad(Quad.create(graph, subject, predicate, object));
    }
  }

  private static List<JsonValue> items(@Nullable JsonValue values) {
    if (values instanceof JsonArray array) {
      return array;
    }
    return values == null ? List.of() : List.of(values);
  }
}
