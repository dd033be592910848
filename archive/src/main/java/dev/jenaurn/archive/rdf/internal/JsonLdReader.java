package dev.jenaurn.archive.rdf.internal;

import com.apicatalog.jsonld.JsonLd;
import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.document.Document;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import dev.jenaurn.archive.rdf.internal.limit.UnreadableRdf;
import dev.jenaurn.archive.rdf.internal.term.Literals;
import dev.jenaurn.internal.rdf.ExpandedJsonLd;
import dev.jenaurn.internal.rdf.SchemaOrg;
import dev.jenaurn.internal.text.Percent;
import dev.jenaurn.internal.text.References;
import jakarta.json.JsonStructure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JSON-LD of one document. Titanium is given a loader of our own, and so a cache of its
 * own: nothing comes from the live web, a file, or a document of another date.
 */
final class JsonLdReader {
  static final int MAX_CONTEXTS = 32;
  private static final Duration MAX_TIME = Duration.ofMinutes(1);

  private final ContextSource source;
  private final Consumer<Quad> out;
  private final Set<URI> asked = new HashSet<>();
  private final Map<URI, Document> contexts = new HashMap<>();

  JsonLdReader(ContextSource source, Consumer<Quad> out) {
    this.source = source;
    this.out = out;
  }

  void read(JsonStructure json, String base) {
    read(json, base, MAX_TIME);
  }

  void read(JsonStructure json, String base, Duration maxTime) {
    JsonLdOptions options =
        new JsonLdOptions(
            (url, ignored) ->
                SchemaOrg.isContext(url.toString())
                    ? document(SchemaOrg.contextFor(json), url)
                    : context(url));

    // The default takes an IRI with a space in it for no IRI.
    options.setUriValidation(UriValidationPolicy.SchemeOnly);
    options.setTimeout(maxTime);
    try {
      options.setBase(URI.create(base));
      Document document = JsonDocument.of(JsonLinks.repaired(json));
      new Statements().read(JsonLd.expand(document).options(options).get());
    } catch (JsonLdError e) {
      JsonLdError first = e;
      while (first.getCause() instanceof JsonLdError cause) {
        first = cause;
      }
      if (first.getCode() == JsonLdErrorCode.PROCESSING_TIMEOUT_EXCEEDED) {
        throw UnreadableRdf.tooLarge(
            "its JSON-LD takes over " + maxTime.toSeconds() + " s to expand");
      }
      throw UnreadableRdf.broken("JSON-LD", 0, 0, String.valueOf(first.getMessage()));
    } catch (UnreadableRdf | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      // Titanium throws all kinds on values of a type that it does not expect.
      throw UnreadableRdf.broken("JSON-LD", 0, 0, e.toString());
    }
  }

  private Document context(URI url) {
    Document known = contexts.get(url);
    if (known != null) {
      return known;
    }
    if (asked.add(url) && asked.size() > MAX_CONTEXTS) {
      throw UnreadableRdf.tooLarge(
          "it needs more than the limit of " + MAX_CONTEXTS + " JSON-LD contexts");
    }
    Document context = load(url);
    contexts.put(url, context);
    return context;
  }

  private Document load(URI url) {

    String part = "its JSON-LD context <" + url + ">";
    if (!"http".equalsIgnoreCase(url.getScheme()) && !"https".equalsIgnoreCase(url.getScheme())) {
      throw UnreadableRdf.broken(part + " is not an http or https URL, so no archive holds it");
    }
    try {
      Payload payload = source.get(url.toString());
      return document(
          JsonText.parse(Payload.soundText(payload.decoded())), URI.create(payload.base()));
    } catch (UnreadableRdf e) {
      if (e.reason() == UnreadableRdf.Reason.NO_CAPTURE) {
        throw UnreadableRdf.broken(part + " cannot be had: " + e.getMessage());
      }
      throw e.within(part);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Document document(JsonStructure json, URI url) {
    JsonDocument document = JsonDocument.of(json);
    document.setDocumentUrl(url);
    return document;
  }

  /** Makes terms as leniently as a web page needs. */
  private final class Statements extends ExpandedJsonLd {
    private final Map<String, Node> blankNodes = new HashMap<>();

    @Override
    protected @Nullable Node resource(String id) {
      if (id.startsWith("_:")) {
        return blankNodes.computeIfAbsent(id, label -> anonymous());
      }
      return References.hasScheme(id) ? NodeFactory.createURI(Percent.repairIri(id.strip())) : null;
    }

    @Override
    protected Node anonymous() {
      return NodeFactory.createBlankNode();
    }

    @Override
    protected Node text(String text, String language, String direction) {
      return Literals.text(text, language);
    }

    @Override
    protected void emit(Quad statement) {
      out.accept(statement);
    }
  }
}
