package dev.jenaurn.links.lock.internal.jena;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.internal.compat.JenaHooks;
import dev.jenaurn.archive.internal.url.Addresses;
import dev.jenaurn.internal.text.References;
import dev.jenaurn.links.internal.compat.AddressHook;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.apache.jena.atlas.web.TypedInputStream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.RiotNotFoundException;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets {@code RDFDataMgr} and {@code RDFParser} open a web address from a lock or the archives.
 * Jena tells a locator nothing of the caller, so the settings are those of the global context.
 */
final class DocumentLocator {
  private static final Logger LOG = LoggerFactory.getLogger("dev.jenaurn.links.lock");
  private static final String PREFIX = "jena-urn-document:";

  private DocumentLocator() {}

  static void register() throws ReflectiveOperationException {
    JenaHooks.addLocator("locked documents", DocumentLocator::open);
    AddressHook.install(
        address -> Addresses.isWeb(address) && DocumentSettings.areIn(context()), PREFIX);
  }

  private static Context context() {
    return DocumentSettings.ofParser(RIOT.getContext());
  }

  private static @Nullable TypedInputStream open(String address) {
    if (!address.startsWith(PREFIX)) {
      return null;
    }
    try {
      return open(new Documents(context()), address.substring(PREFIX.length()));
    } catch (RiotException e) {
      if (e instanceof Unavailable unavailable && unavailable.isAbsent()) {
        throw new RiotNotFoundException(e.getMessage(), e);
      }
      // Jena's commands take a RiotException for one that a parser has logged, and print nothing.
      LOG.error("{}", e.getMessage());
      throw e;
    }
  }

  /**
   * Jena takes the address for the base. After a redirect it is not, so Jena gets no relative IRIs.
   */
  private static TypedInputStream open(Documents documents, String url) {
    Document document = documents.data(url);
    String location = document.origin().location();
    Lang lang = document.format().lang().orElse(null);
    if (lang != null && location.equals(References.withoutFragment(url))) {
      return new TypedInputStream(document.stream(), lang.getContentType());
    } else if (Lang.TURTLE.equals(lang)) {
      InputStream base = new ByteArrayInputStream(("@base <" + location + "> . ").getBytes(UTF_8));
      return new TypedInputStream(
          new SequenceInputStream(base, document.stream()), Lang.TURTLE.getContentType());
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    RDFDataMgr.write(bytes, documents.dataset(url, document), Lang.RDFTHRIFT);
    return new TypedInputStream(
        new ByteArrayInputStream(bytes.toByteArray()), Lang.RDFTHRIFT.getContentType());
  }
}
