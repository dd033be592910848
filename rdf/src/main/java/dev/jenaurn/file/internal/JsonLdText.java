package dev.jenaurn.file.internal;

import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.values.Words;
import jakarta.json.JsonArray;
import jakarta.json.JsonStructure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.impl.Util;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * Reads and edits JSON-LD. A context can give a string any meaning, so the edited text is read
 * again, and is refused unless it says exactly what was wanted.
 */
final class JsonLdText {
  /** A term as it is written once. */
  private record Use(Node term, @Nullable Node property, @Nullable JsonPart origin) {}

  private final TextReading reading;
  private final JsonLdDocument document;

  /** The keys that are IRIs, and the definitions, by their text. */
  private final Map<String, List<JsonPart>> keys = new HashMap<>();

  private final Map<String, JsonPart> definitions = new HashMap<>();
  private final Map<String, String> editedDefinitions = new HashMap<>();
  private final IdentityHashMap<JsonPart, String> edits = new IdentityHashMap<>();

  private JsonLdText(TextReading reading) {
    this.reading = reading;
    this.document = new JsonLdDocument(reading, JsonPart.parse(reading.text()), true);
  }

  static void read(TextReading reading) {
    if (reading.listener() == RdfSource.TermListener.NONE) {
      read(reading, JsonText.parse(reading.text().readAll()));
    } else {
      new JsonLdText(reading).parse();
    }
  }

  /** Reads a document of which nobody wants to know where its terms are written. */
  static void read(TextReading reading, JsonStructure json) {
    JsonLdExpansion expansion = new JsonLdExpansion(reading, json);
    JsonArray expanded = expansion.expand(json, JsonLdExpansion.MAX_TIME);
    expansion.definitions.forEach(
        each -> reportPrefix(reading, each.getKey(), each.getValue().getString()));
    new ExpandedJsonLd(reading, (term, origin) -> {}, reading::statement).read(expanded);
  }

  private static void reportPrefix(TextReading reading, String name, String iri) {
    if ((name.equals("@vocab") || !name.startsWith("@"))
        && References.hasScheme(iri)
        && "#/:".contains(iri.substring(iri.length() - 1))) {
      reading.out().prefix(name.equals("@vocab") ? "" : name, iri);
    }
  }

  private void parse() {
    findKeys(document.root);
    document.definitions.forEach(this::define);
    for (Use use : uses()) {
      Node wanted = reading.term(use.term, use.property, () -> placeOf(use));
      respell(use, wanted);
    }
    JsonLdAdditions additions = new JsonLdAdditions(document);
    Set<Quad> wanted = new HashSet<>();
    boolean changes = false;
    for (Quad statement : document.statements) {
      List<Triple> added = reading.statement(statement);
      if (reading.isEditing()) {
        Quad edited = edit(statement);
        changes |= !edited.equals(statement);
        wanted.add(edited);
        for (Triple addition : added) {
          additions.add(statement, addition);
          wanted.add(Quad.create(statement.getGraph(), addition));
        }
      }
    }
    edits.forEach(JsonPart::set);
    additions.finish();
    Optional<String> result = reading.text().preview();
    if (result.isPresent() || changes) {
      verify(result, wanted);
    }
  }

  private void findKeys(JsonPart part) {
    if (part.key != null && part.name().contains(":")) {
      keys.computeIfAbsent(part.name(), name -> new ArrayList<>()).add(part.key);
    }
    part.children.forEach(this::findKeys);
  }

  private void define(JsonPart definition) {
    String iri = String.valueOf(definition.string());
    if (!References.hasScheme(iri)) {
      return;
    }
    definitions.putIfAbsent(iri, definition);
    reportPrefix(reading, definition.name(), iri);
    String edited = reading.edit().namespace(iri, () -> definition.place);
    if (!edited.equals(iri)) {
      editedDefinitions.put(iri, edited);
      edits.put(definition, edited);
    }
  }

  /** The terms, in the order of the text as far as their origins are known. */
  private List<Use> uses() {
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Use> uses = new ArrayList<>();
    for (Quad statement : document.statements) {
      Node object = statement.getObject();
      for (Node term :
          List.of(statement.getGraph(), statement.getSubject(), statement.getPredicate())) {
        if (term.isURI() && !Quad.isDefaultGraph(term) && seen.add(term)) {
          uses.add(new Use(term, null, document.originOf(term)));
        }
      }
      if (!object.isBlank() && seen.add(object)) {
        uses.add(new Use(object, statement.getPredicate(), document.originOf(object)));
      }
      if (object.isLiteral()
          && !Util.isSimpleString(object)
          && object.getLiteralLanguage().isEmpty()) {
        uses.add(
            new Use(
                NodeFactory.createURI(object.getLiteralDatatypeURI()),
                null,
                document.originOfDatatype(object)));
      }
    }
    uses.sort(
        Comparator.comparingLong(use -> use.origin == null ? Long.MAX_VALUE : use.origin.start));
    return uses;
  }

  private Place placeOf(Use use) {
    if (use.origin != null) {
      return use.origin.place;
    }
    String text = JsonPart.textOf(use.term);
    JsonPart part = keys.containsKey(text) ? keys.get(text).get(0) : definitions.get(text);
    return part == null ? new Place(reading.file().name(), 0, 0) : part.place;
  }

  private Quad edit(Quad statement) {
    Quad mapped = reading.edit().mapTerms(statement);
    Node object = reading.edit().object(statement);
    if (object.equals(statement.getObject())) {
      return mapped;
    }
    JsonPart origin = document.originOf(statement.getObject());
    if (origin != null) {
      edits.put(origin, JsonPart.textOf(object));
    }
    return Quad.create(mapped.getGraph(), mapped.getSubject(), mapped.getPredicate(), object);
  }

  private void respell(Use use, Node wanted) {
    if (!reading.isEditing() || (use.term.isLiteral() && wanted.equals(use.term))) {
      return;
    }
    String before = JsonPart.textOf(use.term);
    String after = JsonPart.textOf(wanted);
    if (use.origin != null) {
      String written = String.valueOf(use.origin.string());
      String spelling = use.term.isURI() ? spelling(written, before, after) : after;
      if (!spelling.equals(written)) {
        edits.put(use.origin, spelling);
      }
    } else if (!after.equals(before)) {
      keys.getOrDefault(before, List.of()).forEach(key -> edits.put(key, after));
    }
  }

  /** How to write an IRI in the place of a string that may be compact or relative. */
  private String spelling(String written, String before, String after) {
    int local = References.hasScheme(written) ? written.indexOf(':') + 1 : 0;
    if (written.equals(before) || (local == 0 && reading.base() != null)) {
      return after;
    } else if (!before.endsWith(written.substring(local))) {
      return after.equals(before) ? written : after;
    }
    String namespace = before.substring(0, before.length() - (written.length() - local));
    namespace = editedDefinitions.getOrDefault(namespace, namespace);
    if (after.equals(namespace + written.substring(local))) {
      return written;
    }
    return local > 0 && after.startsWith(namespace)
        ? written.substring(0, local) + after.substring(namespace.length())
        : after;
  }

  private void verify(Optional<String> result, Set<Quad> wanted) {
    RdfFile file = reading.file();
    Set<Quad> got =
        new HashSet<>(result.map(text -> statementsOf(text)).orElse(document.statements));
    if (got.equals(wanted)) {
      return;
    }
    String example =
        wanted.stream()
            .filter(each -> !got.contains(each))
            .findFirst()
            .map(
                each ->
                    "give <"
                        + each.getPredicate()
                        + "> the value "
                        + Words.brief(JsonPart.textOf(each.getObject()))
                        + " for its subject")
            .orElse("drop the old statements");
    throw TextReading.notEditable(
        new Place(file.name(), 0, 0),
        "under its JSON-LD context and nesting, the edited text would not " + example);
  }

  private List<Quad> statementsOf(String text) {
    RdfFile file = reading.file();
    try {
      return new JsonLdDocument(reading, JsonPart.parse(SplicedText.of(file.name(), text)), false)
          .statements;
    } catch (RiotParseException e) {
      throw TextReading.notEditable(
          new Place(file.name(), 0, 0),
          "the edited JSON-LD would be invalid: " + e.getOriginalMessage());
    }
  }
}
