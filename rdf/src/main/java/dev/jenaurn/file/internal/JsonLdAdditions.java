package dev.jenaurn.file.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * Adds statements to JSON-LD: to a node object of their subject, or else as new nodes at the end of
 * their graph. A graph that is one node object, and has no array, takes those under
 * {@code @included}.
 */
final class JsonLdAdditions {
  private final JsonLdDocument document;

  /** A node object for each subject in each graph, as far as one was found. */
  private final Map<List<Node>, JsonPart> nodes = new HashMap<>();

  private final Map<Node, JsonPart> graphs = new HashMap<>();

  // The values to add, by property: to node objects, and by graph to new nodes.
  private final Map<JsonPart, Map<String, List<String>>> toNodes = new LinkedHashMap<>();
  private final Map<JsonPart, Map<Node, Map<String, List<String>>>> toGraphs =
      new LinkedHashMap<>();

  JsonLdAdditions(JsonLdDocument document) {
    this.document = document;
  }

  void add(Quad statement, Triple addition) {
    if (graphs.isEmpty()) {
      document.statements.forEach(this::locate);
    }
    Node subject = addition.getSubject();
    JsonPart node = nodes.get(List.of(statement.getGraph(), subject));
    JsonPart graph = graphs.get(statement.getGraph());
    Map<String, List<String>> values;
    if (node != null) {
      values = toNodes.computeIfAbsent(node, key -> new LinkedHashMap<>());
    } else if (graph != null && !BlankNodes.isAnonymous(subject)) {
      values =
          toGraphs
              .computeIfAbsent(graph, key -> new LinkedHashMap<>())
              .computeIfAbsent(subject, key -> new LinkedHashMap<>());
    } else {
      JsonPart origin =
          Objects.requireNonNullElse(document.originOf(statement.getObject()), document.root);
      throw TextReading.notEditable(
          origin.place, "this blank node has no JSON object to take a further statement");
    }
    values
        .computeIfAbsent(addition.getPredicate().getURI(), key -> new ArrayList<>())
        .add(nodeObject(addition.getObject(), Map.of()));
  }

  private void locate(Quad statement) {
    JsonPart id = document.originOf(statement.getSubject());
    JsonPart node = id != null ? id.parent : null;
    if (id == null || !document.keywordOf(id).equals("@id")) {
      node =
          statement.getPredicate().equals(RDF.Nodes.first)
              ? null
              : ownerOf(document.originOf(statement.getObject()));
    }
    if (node != null && node.isObject()) {
      nodes.putIfAbsent(List.of(statement.getGraph(), statement.getSubject()), node);
      graphs.putIfAbsent(statement.getGraph(), graphAround(node));
    }
  }

  /** The node object that has a string as the value of one of its properties. */
  private @Nullable JsonPart ownerOf(@Nullable JsonPart value) {
    JsonPart part = value;
    while (part != null
        && (part.key == null
            || document.isMap(part.parent)
            || Set.of("@id", "@value", "@set").contains(document.keywordOf(part)))) {
      part = part.parent;
    }
    return part == null ? null : part.parent;
  }

  private JsonPart graphAround(JsonPart node) {
    JsonPart part = node;
    while (part.parent != null && !document.keywordOf(part).equals("@graph")) {
      part = part.parent;
    }
    return part;
  }

  private String nodeObject(Node id, Map<String, List<String>> values) {
    String text = JsonPart.textOf(id);
    List<String> members = new ArrayList<>();
    // A prefix called urn would turn every URN into a compact IRI.
    if (text.startsWith("urn:") && document.defines("urn")) {
      members.add("\"@context\": {\"urn\": null}");
    }
    members.add("\"@id\": " + JsonPart.quote(text));
    values.forEach((property, objects) -> members.add(JsonPart.newMember(property, objects)));
    return "{" + String.join(", ", members) + "}";
  }

  void finish() {
    toGraphs.forEach(
        (graph, subjects) -> {
          List<String> added =
              subjects.entrySet().stream()
                  .map(each -> nodeObject(each.getKey(), each.getValue()))
                  .toList();
          if (graph.isArray()) {
            graph.append(added);
          } else {
            toNodes.computeIfAbsent(graph, key -> new LinkedHashMap<>()).put("@included", added);
          }
        });
    toNodes.forEach(JsonPart::addValues);
  }
}
