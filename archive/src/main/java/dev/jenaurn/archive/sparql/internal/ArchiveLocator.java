package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.archive.internal.compat.JenaHooks;
import dev.jenaurn.archive.rdf.ArchivedRdfException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import org.apache.jena.atlas.web.TypedInputStream;
import org.apache.jena.query.ARQ;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.RiotNotFoundException;
import org.jspecify.annotations.Nullable;

/**
 * Lets {@code RDFDataMgr} and {@code RDFParser} open a dated name. Jena tells a locator nothing of
 * the caller, so the archives are those of the global context.
 */
final class ArchiveLocator {
  private ArchiveLocator() {}

  static void register() throws ReflectiveOperationException {
    JenaHooks.addLocator("dated names", ArchiveLocator::open);
  }

  /** The document as RDF Thrift, which Jena reads back with no IRI resolved a second time. */
  private static @Nullable TypedInputStream open(String source) {
    if (!QueryArguments.claimsDate(source)) {
      return null;
    }
    try (ArchiveSession session = new ArchiveSession(ARQ.getContext(), () -> false)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      RDFDataMgr.write(bytes, session.read(QueryArguments.parse(source)), Lang.RDFTHRIFT);
      return new TypedInputStream(
          new ByteArrayInputStream(bytes.toByteArray()), Lang.RDFTHRIFT.getContentType());
    } catch (QueryFailure e) {
      throw e.getCause() instanceof ArchivedRdfException cause
              && cause.reason() == ArchivedRdfException.Reason.NO_CAPTURE
          ? new RiotNotFoundException(e.getMessage(), cause)
          : new RiotException(e.getMessage(), e.getCause());
    }
  }
}
