package dev.jenaurn.file.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;

/** Reads and edits RDF/JSON: subjects, in them predicates, and in those arrays of objects. */
final class RdfJsonText {
  private final TextReading reading;

  /** The objects to add, by the keys of their subject and predicate. */
  private final Map<String, Map<String, List<String>>> additions = new LinkedHashMap<>();

  RdfJsonText(TextReading reading) {
    this.reading = reading;
  }

  void parse() {
    JsonPart root = JsonPart.parse(reading.text());
    forEachMember(
        root,
        (subject, predicates) ->
            forEachMember(
                predicates,
                (predicate, objects) -> {
                  if (!objects.isArray() || !predicate.isURI()) {
                    throw TextReading.broken(
                        objects.place, "an IRI with an array of objects is expected");
                  }
                  objects.children.forEach(object -> readObject(subject, predicate, object));
                }));
    for (JsonPart subject : root.children) {
      Optional.ofNullable(additions.remove(subject.name())).ifPresent(subject::addValues);
    }
    List<String> subjects = new ArrayList<>();
    additions.forEach(
        (subject, values) ->
            subjects.add(JsonPart.quote(subject) + ": " + JsonPart.object(values)));
    root.append(subjects);
  }

  private void forEachMember(JsonPart object, BiConsumer<Node, JsonPart> action) {
    if (!object.isObject()) {
      throw TextReading.broken(object.place, "a JSON object is expected");
    }
    Map<Node, Node> keys = new HashMap<>();
    for (JsonPart member : object.children) {
      JsonPart key = Objects.requireNonNull(member.key);
      Node term = resource(member.name());
      Node wanted = reading.term(term, null, () -> key.place);
      if (!keys.computeIfAbsent(wanted, same -> term).equals(term)) {
        throw TextReading.notEditable(key.place, "two keys would both become " + wanted);
      }
      respell(key, wanted);
      action.accept(term, member);
    }
  }

  private void readObject(Node subject, Node predicate, JsonPart object) {
    JsonPart value = object.member("value");
    String text = value == null ? null : value.string();
    if (value == null || text == null) {
      throw TextReading.broken(object.place, "an object needs a string as its value");
    }
    Node term =
        switch (stringOf(object, "type")) {
          case "uri", "bnode" -> resource(text);
          case "literal" -> literal(text, object);
          default ->
              throw TextReading.broken(object.place, "an object's type is uri, bnode or literal");
        };
    Quad statement = Quad.create(Quad.defaultGraphIRI, subject, predicate, term);
    respell(value, reading.object(statement, () -> value.place));
    for (Triple addition : reading.statement(statement)) {
      additions
          .computeIfAbsent(JsonPart.textOf(addition.getSubject()), key -> new LinkedHashMap<>())
          .computeIfAbsent(addition.getPredicate().getURI(), key -> new ArrayList<>())
          .add(
              "{\"type\": \"uri\", \"value\": "
                  + JsonPart.quote(addition.getObject().getURI())
                  + "}");
    }
  }

  private Node literal(String text, JsonPart object) {
    JsonPart datatype = object.member("datatype");
    if (datatype == null || object.member("lang") != null) {
      return NodeFactory.createLiteralLang(
          text, reading.languageTag(stringOf(object, "lang"), () -> object.place));
    }
    Node type =
        NodeFactory.createURI(RelativeIris.resolve(reading.base(), stringOf(object, "datatype")));
    respell(datatype, reading.term(type, null, () -> datatype.place));
    return NodeFactory.createLiteralDT(text, NodeFactory.getType(type.getURI()));
  }

  private Node resource(String text) {
    return text.startsWith("_:")
        ? NodeFactory.createBlankNode(text.substring(2))
        : NodeFactory.createURI(RelativeIris.resolve(reading.base(), text));
  }

  private static String stringOf(JsonPart object, String name) {
    JsonPart member = object.member(name);
    return member == null ? "" : Objects.requireNonNullElse(member.string(), "");
  }

  private static void respell(JsonPart written, Node wanted) {
    if (!JsonPart.textOf(wanted).equals(written.string())) {
      written.set(JsonPart.textOf(wanted));
    }
  }
}
