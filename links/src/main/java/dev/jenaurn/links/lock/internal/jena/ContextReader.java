package dev.jenaurn.links.lock.internal.jena;

import dev.jenaurn.archive.sparql.internal.RequestScope;
import dev.jenaurn.internal.compat.VersionGuard;
import dev.jenaurn.links.lock.internal.document.ContextLoader;
import dev.jenaurn.links.lock.internal.document.DocumentFinder;
import java.io.InputStream;
import java.io.Reader;
import java.util.List;
import org.apache.jena.atlas.web.ContentType;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParserRegistry;
import org.apache.jena.riot.ReaderRIOT;
import org.apache.jena.riot.ReaderRIOTFactory;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;

/** Jena's own reader of JSON-LD, given the contexts of a lock or a date where one is set. */
record ContextReader(ReaderRIOT jenas) implements ReaderRIOT {
  static void register() throws ReflectiveOperationException {
    VersionGuard.requireAllMethods(ContextReader.class);
    for (Lang lang : List.of(Lang.JSONLD, Lang.JSONLD11)) {
      ReaderRIOTFactory factory = RDFParserRegistry.getFactory(lang);
      RDFParserRegistry.registerLangQuads(
          lang, (language, profile) -> new ContextReader(factory.create(language, profile)));
    }
  }

  @Override
  public void read(InputStream in, String base, ContentType type, StreamRDF out, Context context) {
    jenas.read(in, base, type, out, adapted(context, base));
  }

  @Override
  public void read(Reader in, String base, ContentType type, StreamRDF out, Context context) {
    jenas.read(in, base, type, out, adapted(context, base));
  }

  private static @Nullable Context adapted(@Nullable Context given, @Nullable String base) {
    if (given == null || ContextLoader.isIn(given)) {
      return given;
    }
    Context context = RequestScope.withDatasetSettings(given);
    if (!DocumentSettings.areIn(context)) {
      return given;
    }
    // The settings are read at the first need, where Jena reports a wrong one as the parser's
    // error.
    DocumentFinder finder = need -> new Documents(context).find(need);
    return new ContextLoader(finder, base != null && base.startsWith("file:")).addTo(given);
  }
}
