package dev.jenaurn.file.internal;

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
import dev.jenaurn.internal.values.References;
import dev.jenaurn.internal.values.Words;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonStructure;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.jena.riot.RiotParseException;
import org.jspecify.annotations.Nullable;

/**
 * Expands one JSON-LD document. Titanium is given a loader of our own, and so a cache of its own:
 * nothing comes from the live web, a file, or a document of another date.
 */
final class JsonLdExpansion {
  /** The time that a fetched document may take. */
  static final Duration MAX_TIME = Duration.ofMinutes(1);

  /** Titanium's own bound on a chain of contexts. */
  private static final int MOST_LOADED_AHEAD = 256;

  private static final int LONG_DEFINITION = 1000;
  private static final Pattern MAP = Pattern.compile("@(?:language|index|id|type)");

  /**
   * The terms of all contexts, each with the keyword that it is an alias of, or else with itself.
   */
  final Map<String, String> terms = new HashMap<>();

  /** The strings that define something in the document's own contexts, with their keys. */
  final List<Map.Entry<String, JsonString>> definitions = new ArrayList<>();

  /** The terms whose values are maps by language, index, id or type, and so are no nodes. */
  final Set<String> mapTerms = new HashSet<>();

  private final RdfFile file;
  private final @Nullable Repairs repairs;
  private final UriMask mask;
  private final List<JsonValue> documents = new ArrayList<>();

  /**
   * A context's failure is kept until Titanium asks for it, as a JSON literal may only seem to name
   * one.
   */
  private final Map<String, Supplier<JsonValue>> contexts = new HashMap<>();

  private final Set<String> literalKeys = new HashSet<>();
  private final Set<String> missing = new LinkedHashSet<>();
  private @Nullable RuntimeException loadFailure;
  private int longestDefinition;

  /** Loads the contexts of a document, whose terms must be known before any string is masked. */
  JsonLdExpansion(TextReading reading, JsonStructure json) {
    this.file = reading.file();
    this.repairs = reading.repairs();
    this.mask = new UriMask(terms::containsKey, repairs != null && repairs.isInPage);
    documents.add(json);
    reading.checkNesting(JsonText.depth(json));
    learn(json, reading.base(), true);
  }

  private void learn(JsonValue json, @Nullable String base, boolean isOwn) {
    UnaryOperator<String> load =
        reference -> {
          if (contexts.size() < MOST_LOADED_AHEAD) {
            var unused = context(RelativeIris.resolve(base, reference));
          }
          return reference;
        };
    new ContextWalk(load, (term, value) -> define(term, value, isOwn), literalKeys).over(json);
  }

  private void define(String term, JsonValue value, boolean isOwn) {
    JsonValue id = value instanceof JsonObject object ? object.get("@id") : value;
    String meaning = id instanceof JsonString string ? string.getString() : "";
    terms.putIfAbsent(term, meaning.startsWith("@") && !term.startsWith("@") ? meaning : term);
    if (value instanceof JsonObject object
        && MAP.matcher(String.valueOf(object.get("@container"))).find()) {
      mapTerms.add(term);
    }
    longestDefinition = Math.max(longestDefinition, meaning.length());
    if (isOwn && value instanceof JsonString string) {
      definitions.add(Map.entry(term, string));
    }
  }

  private Supplier<JsonValue> context(String address) {
    if (!contexts.containsKey(address)) {
      try {
        load(address);
      } catch (IOException | RiotParseException e) {
        String problem =
            "the copy of the JSON-LD context " + address + " cannot be read: " + e.getMessage();
        defer(
            address,
            new RdfFileException(
                RdfFileException.Reason.BROKEN, new Place(file.name(), 0, 0), problem, e));
      } catch (RuntimeException e) {
        defer(address, e);
      }
    }
    return Objects.requireNonNull(contexts.get(address));
  }

  private void defer(String address, RuntimeException failure) {
    contexts.put(
        address,
        () -> {
          loadFailure = failure;
          throw failure;
        });
  }

  private void load(String address) throws IOException {
    if (repairs != null) {
      repairs.budget.spendContext(address);
    }
    JsonValue json = file.contexts().find(address).map(JsonText::parse).orElse(null);
    if (json != null) {
      contexts.put(address, () -> json);
      documents.add(json);
      learn(json, address, false);
    } else if (SchemaOrg.isContext(address)) {
      contexts.put(address, () -> SchemaOrg.contextFor(documents));
      learn(SchemaOrg.context(), address, false);
    } else {
      // It is taken as empty for the moment, so that one reading finds all that are missing.
      contexts.put(
          address,
          () -> {
            missing.add(address);
            return JsonText.parse("{\"@context\": {}}");
          });
    }
  }

  /**
   * Expands the document, or a copy of it with other strings.
   *
   * @throws RiotParseException if it breaks the rules of JSON-LD
   */
  JsonArray expand(JsonValue json, Duration maxTime) {
    JsonLdOptions options =
        new JsonLdOptions((url, ignored) -> document(context(plain(url.toString())).get(), url));
    // Otherwise a statement with a flawed IRI would be dropped.
    options.setUriValidation(UriValidationPolicy.SchemeOnly);
    options.setTimeout(repairs == null ? null : maxTime);
    Document document = document(json, null);
    try {
      options.setBase(
          URI.create(
              mask.mask(References.withoutFragment(file.base().orElse(RelativeIris.NO_BASE)))));
      JsonArray expanded = JsonLd.expand(document).options(options).get();
      requireContexts();
      return JsonText.mapStrings(expanded, UriMask::unmask).asJsonArray();
    } catch (JsonLdError | RuntimeException e) {
      throw failure(e, maxTime);
    }
  }

  private static String plain(String masked) {
    return RelativeIris.withoutBase(UriMask.unmask(masked));
  }

  private Document document(JsonValue json, @Nullable URI url) {
    UnaryOperator<String> masking =
        text -> {
          // Titanium builds all IRIs before any is counted, and each string may use a long prefix.
          if (repairs != null && longestDefinition > LONG_DEFINITION) {
            repairs.budget.spendCharacters(longestDefinition);
          }
          return mask.mask(text);
        };
    Document document = JsonDocument.of((JsonStructure) JsonText.mapStrings(json, masking));
    document.setDocumentUrl(url);
    return document;
  }

  private RuntimeException failure(Exception e, Duration maxTime) {
    requireContexts();
    Throwable first = e;
    while (first.getCause() instanceof JsonLdError cause) {
      first = cause;
    }
    if (loadFailure != null) {
      return loadFailure;
    } else if (e instanceof RdfFileException || e instanceof UncheckedIOException) {
      return (RuntimeException) e;
    }
    if (!(first instanceof JsonLdError error)) {
      // Titanium throws all kinds on values of a type that it does not expect.
      return new RiotParseException(
          "the JSON-LD cannot be expanded: " + UriMask.unmask(e.toString()), 0, 0);
    }
    return error.getCode() == JsonLdErrorCode.PROCESSING_TIMEOUT_EXCEEDED
        ? RdfLimits.tooLarge("its JSON-LD takes over " + maxTime.toSeconds() + " s to expand")
        : new RiotParseException(UriMask.unmask(String.valueOf(error.getMessage())), 0, 0);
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
}
