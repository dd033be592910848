package dev.jenaurn.internal.rdf;

import com.apicatalog.jsonld.JsonLd;
import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.document.Document;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import dev.jenaurn.file.Place;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.RdfFileException;
import dev.jenaurn.internal.text.Words;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * The statements of a JSON-LD document, and the JSON string that each term came from.
 *
 * <p>Titanium expands the document but tells no origins. So a copy is expanded too, with a number
 * at the end of each string, and the two results are compared.
 */
final class JsonLdDocument extends ExpandedJsonLd {
  private static final String MARK = "~~";

  final JsonPart root;
  final List<Quad> statements = new ArrayList<>();

  /** The strings that define something in the document's own contexts. */
  final List<JsonPart> definitions = new ArrayList<>();

  private final RdfFile file;
  private final BlankNodes blankNodes = new BlankNodes();
  private final Map<URI, Document> contexts = new HashMap<>();
  private final Set<String> missing = new LinkedHashSet<>();

  /**
   * The terms of all contexts, each with the keyword that it is an alias of, or else with itself.
   */
  private final Map<String, String> terms = new HashMap<>();

  private final IdentityHashMap<JsonValue, JsonPart> expandedFrom = new IdentityHashMap<>();
  private final IdentityHashMap<Node, JsonPart> origins = new IdentityHashMap<>();
  private final IdentityHashMap<Node, JsonPart> datatypeOrigins = new IdentityHashMap<>();

  /** Reads a document. Finding the origins doubles the work. */
  JsonLdDocument(RdfFile file, JsonPart root, boolean withOrigins) {
    this.file = file;
    this.root = root;
    JsonArray expanded;
    try {
      expanded = expand(root.toJson(JsonPart::string));
    } catch (JsonLdError e) {
      requireContexts();
      JsonLdError first = e;
      while (first.getCause() instanceof JsonLdError cause) {
        first = cause;
      }
      throw new RiotParseException(String.valueOf(first.getMessage()), 0, 0);
    }
    requireContexts();
    findContexts(root, false, definitions::add);
    if (withOrigins) {
      findOrigins(expanded);
    }
    read(expanded);
  }

  /**
   * The string that a term of {@link #statements} came from; null if it came from a key or a
   * context.
   */
  @Nullable JsonPart originOf(Node term) {
    return origins.get(term);
  }

  @Nullable JsonPart originOfDatatype(Node literal) {
    return datatypeOrigins.get(literal);
  }

  /** The key of a part, or the keyword that its key stands for. */
  String keywordOf(JsonPart part) {
    return terms.getOrDefault(part.name(), part.name());
  }

  boolean defines(String term) {
    return terms.containsKey(term);
  }

  private JsonArray expand(JsonValue json) throws JsonLdError {
    if (!(json instanceof JsonStructure structure)) {
      throw Pass.broken(root.place, "one JSON object or array is expected");
    }
    JsonLdOptions options =
        new JsonLdOptions((url, ignored) -> contexts.computeIfAbsent(url, this::load));
    options.setBase(URI.create(RelativeIris.NO_BASE));
    // Otherwise a statement with a flawed name would be dropped.
    options.setUriValidation(UriValidationPolicy.SchemeOnly);
    try {
      return JsonLd.expand(JsonDocument.of(structure)).options(options).get();
    } catch (IllegalArgumentException | ClassCastException e) {
      throw new JsonLdError(
          JsonLdErrorCode.UNSPECIFIED, "the JSON-LD cannot be expanded: " + e.getMessage());
    }
  }

  /** A missing context is taken as empty for the moment, so that one reading finds them all. */
  private Document load(URI url) {
    String address = iri(url.toString());
    String text;
    try {
      text =
          file.contexts()
              .find(address)
              .orElse(SchemaOrg.isContext(address) ? SchemaOrg.context().toString() : null);
      if (text == null) {
        missing.add(address);
        text = "{\"@context\": {}}";
      }
      JsonPart context = JsonPart.parse(SplicedText.of(address, text));
      findContexts(context, false, definition -> {});
      Document document = JsonDocument.of((JsonStructure) context.toJson(JsonPart::string));
      document.setDocumentUrl(url);
      return document;
    } catch (IOException | RiotParseException | ClassCastException e) {
      throw new RdfFileException(
          RdfFileException.Reason.BROKEN,
          new Place(file.name(), 0, 0),
          "the copy of the JSON-LD context " + address + " cannot be read: " + e,
          e);
    }
  }

  private void requireContexts() {
    if (!missing.isEmpty()) {
      String problem =
          "there is no copy of "
              + Words.count(missing.size(), "JSON-LD context")
              + ", and none is fetched: "
              + String.join(" ", missing);
      throw new RdfFileException(
          RdfFileException.Reason.MISSING_CONTEXTS, new Place(file.name(), 0, 0), problem, null);
    }
  }

  private void findContexts(JsonPart part, boolean inContext, Consumer<JsonPart> definition) {
    for (JsonPart child : part.children) {
      boolean isContext = child.name().equals("@context");
      if (inContext && part.isObject() && !isContext) {
        JsonPart id = Objects.requireNonNullElse(child.member("@id"), child);
        String meaning = String.valueOf(id.string());
        terms.merge(
            child.name(),
            meaning.startsWith("@") && !child.name().startsWith("@") ? meaning : child.name(),
            (first, later) -> first);
        if (child.string() != null && !child.name().equals("@import")) {
          definition.accept(child);
        }
      }
      findContexts(child, inContext || isContext, definition);
    }
  }

  private void findOrigins(JsonArray expanded) {
    List<JsonPart> numbered = new ArrayList<>();
    JsonValue copy =
        root.toJson(
            part -> {
              if (!canBeNumbered(part)) {
                return part.string();
              }
              numbered.add(part);
              return part.string() + MARK + (numbered.size() - 1);
            });
    try {
      compare(expanded, expand(copy), numbered);
    } catch (JsonLdError e) {
      // A number has spoiled a string. The terms then have no origins, and cannot be edited.
      expandedFrom.clear();
    }
  }

  /** Whether a suffix leaves the shape of the expanded document as it is. */
  private boolean canBeNumbered(JsonPart part) {
    String string = String.valueOf(part.string());
    if (string.startsWith("@")
        || defines(string)
        || Set.of("@language", "@direction").contains(keywordOf(part))) {
      return false;
    }
    for (JsonPart around = part; around != null; around = around.parent) {
      if (around.name().equals("@context")) {
        return false;
      }
    }
    return true;
  }

  private void compare(JsonValue plain, @Nullable JsonValue copy, List<JsonPart> numbered) {
    if (plain instanceof JsonObject object && copy instanceof JsonObject other) {
      object.forEach((key, value) -> compare(value, other.get(key), numbered));
    } else if (plain instanceof JsonArray array
        && copy instanceof JsonArray other
        && array.size() == other.size()) {
      for (int i = 0; i < array.size(); i++) {
        compare(array.get(i), other.get(i), numbered);
      }
    } else if (plain instanceof JsonString
        && copy instanceof JsonString other
        && !plain.equals(other)) {
      int mark = other.getString().lastIndexOf(MARK);
      int number =
          mark < 0 ? -1 : NumberUtils.toInt(other.getString().substring(mark + MARK.length()), -1);
      if (number >= 0 && number < numbered.size()) {
        expandedFrom.put(plain, numbered.get(number));
      }
    }
  }

  private String iri(String expanded) {
    return RelativeIris.resolve(file.base().orElse(null), RelativeIris.withoutBase(expanded));
  }

  @Override
  protected Node resource(String id) {
    return id.startsWith("_:")
        ? blankNodes.createBlankNode(id.substring(2))
        : NodeFactory.createURI(iri(id));
  }

  @Override
  protected String datatype(String iri) {
    return iri(iri);
  }

  @Override
  protected Node anonymous() {
    return blankNodes.createBlankNode();
  }

  @Override
  protected Node text(String text, String written, String direction) {
    String language = Pass.languageTag(written, () -> new Place(file.name(), 0, 0));
    return language.isEmpty() || direction.isEmpty()
        ? NodeFactory.createLiteralLang(text, language)
        : NodeFactory.createLiteralDirLang(text, language, direction);
  }

  @Override
  protected void made(Node term, JsonValue source) {
    if (source instanceof JsonObject literal) {
      origins.put(term, expandedFrom.get(literal.get("@value")));
      datatypeOrigins.put(term, expandedFrom.get(literal.get("@type")));
    } else {
      origins.put(term, expandedFrom.get(source));
    }
  }

  @Override
  protected void emit(Quad statement) {
    statements.add(statement);
  }
}
