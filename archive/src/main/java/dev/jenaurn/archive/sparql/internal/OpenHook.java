package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.archive.internal.compat.JenaHooks;
import dev.jenaurn.archive.rdf.ArchivedRdfException;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.file.internal.Format;
import dev.jenaurn.internal.values.References;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Optional;
import org.apache.jena.atlas.web.TypedInputStream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.RiotNotFoundException;
import org.apache.jena.riot.SysRIOT;
import org.apache.jena.sparql.util.Context;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets {@code RDFDataMgr} and {@code RDFParser} open the addresses of our sources. Jena tells a
 * stream manager nothing of its caller, so the settings are the global context's and the {@link
 * RequestScope}'s.
 */
final class OpenHook {
  private static final Logger LOG = LoggerFactory.getLogger(ArchiveSettings.class);

  /**
   * {@code RDFParser} fetches an http address by itself, unless it is mapped to one of another
   * scheme.
   */
  private static final String DIVERTED = "jena-urn-document:";

  private static Context context() {
    return RequestScope.withDatasetSettings(RIOT.getContext());
  }

  private OpenHook() {}

  /** Comes before RIOT starts, which hands the stream manager to the ontology API. */
  static void register() {
    JenaHooks.wrapStreamManager(
        new JenaHooks.Streams(address -> address, OpenHook::open), hook -> {});
  }

  /** Comes after that, as the ontology API would take a diverted address for a URL. */
  static void registerForParsers() {
    JenaHooks.wrapStreamManager(
        new JenaHooks.Streams(OpenHook::divert, OpenHook::open),
        hook -> RIOT.getContext().set(SysRIOT.sysStreamManager, hook));
  }

  private static String divert(String address) {
    return References.isWeb(address) && AddressSources.of(address, OpenHook::context).isPresent()
        ? DIVERTED + address
        : address;
  }

  private static Optional<TypedInputStream> open(String given) {
    String address = given.startsWith(DIVERTED) ? given.substring(DIVERTED.length()) : given;
    return AddressSources.of(address, OpenHook::context).map(source -> open(source, address));
  }

  private static TypedInputStream open(AddressSource source, String address) {
    try {
      return AddressSources.readAlone(source, address, context(), () -> false, OpenHook::written);
    } catch (QueryFailure e) {
      if (e.getCause() instanceof RiotNotFoundException
          || (e.getCause() instanceof ArchivedRdfException rdf
              && rdf.reason() == ArchivedRdfException.Reason.NO_CAPTURE)) {
        throw new RiotNotFoundException(e.getMessage(), e.getCause());
      }
      // Jena's commands take a RiotException for one that a parser has logged, and print nothing.
      LOG.error("{}", e.getMessage());
      throw new RiotException(e.getMessage(), e.getCause());
    }
  }

  /** Jena gets what our reader has made of the document, with no IRI left relative. */
  private static TypedInputStream written(AddressSource.Found document) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      Format.write(document.syntax(), bytes, document.statements());
    } catch (RiotException e) {
      if (!document.syntax().equals(Lang.RDFXML)) {
        throw e;
      }
      // The RDF/XML that Jena 5 reads cannot hold the terms of RDF 1.2.
      return written(new AddressSource.Found(Lang.RDFTHRIFT, document.statements()));
    }
    return new TypedInputStream(
        new ByteArrayInputStream(bytes.toByteArray()), document.syntax().getContentType());
  }
}
