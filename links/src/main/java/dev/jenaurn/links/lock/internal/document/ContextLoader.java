package dev.jenaurn.links.lock.internal.document;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.loader.DocumentLoader;
import com.apicatalog.jsonld.loader.DocumentLoaderOptions;
import com.apicatalog.jsonld.loader.FileLoader;
import dev.jenaurn.internal.values.References;
import java.net.URI;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.lang.LangJSONLD11;
import org.apache.jena.sparql.util.Context;

/**
 * Gives Titanium, Jena's JSON-LD processor, its remote contexts from a finder.
 *
 * @param readsFiles whether {@code file:} contexts are read, as they are only for a local file
 */
public record ContextLoader(DocumentFinder finder, boolean readsFiles) implements DocumentLoader {
  /** Whether a parser's context has one of these loaders already. */
  public static boolean isIn(Context context) {
    return context.get(LangJSONLD11.JSONLD_OPTIONS) instanceof JsonLdOptions options
        && options.getDocumentLoader() instanceof ContextLoader;
  }

  public RDFParserBuilder addTo(RDFParserBuilder parser) {
    return parser.set(LangJSONLD11.JSONLD_OPTIONS, options(RIOT.getContext()));
  }

  /** A copy of a parser's context that has this loader. */
  public Context addTo(Context context) {
    return context.copy().set(LangJSONLD11.JSONLD_OPTIONS, options(context));
  }

  /** The user's own options hold, but not their caches, which may have contexts of the live web. */
  private JsonLdOptions options(Context context) {
    JsonLdOptions fresh = new JsonLdOptions(this);
    if (!(context.get(LangJSONLD11.JSONLD_OPTIONS) instanceof JsonLdOptions given)) {
      return fresh;
    }
    JsonLdOptions copy = new JsonLdOptions(given);
    copy.setDocumentLoader(this);
    copy.setContextCache(fresh.getContextCache());
    copy.setDocumentCache(fresh.getDocumentCache());
    return copy;
  }

  /** A failure is unchecked, because Titanium puts words of its own over those of a JsonLdError. */
  @Override
  public com.apicatalog.jsonld.document.Document loadDocument(
      URI url, DocumentLoaderOptions options) throws JsonLdError {
    if (readsFiles && "file".equalsIgnoreCase(url.getScheme())) {
      return new FileLoader().loadDocument(url, options);
    }
    Document context = finder.require(DocumentRequest.context(url.toString()));
    JsonDocument loaded = JsonDocument.of(context.json());
    loaded.setDocumentUrl(References.webUri(context.origin().location()).orElse(url));
    return loaded;
  }
}
