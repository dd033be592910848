package dev.jenaurn.links.lock.internal.jena;

import dev.jenaurn.archive.sparql.ArchiveQueryException;
import dev.jenaurn.archive.sparql.internal.AddressSource;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.RiotNotFoundException;
import org.apache.jena.sparql.util.Context;

/** Gives Jena's entry points the web addresses of a lock, or of the archives as of a date. */
public final class WebAddresses implements AddressSource {
  @Override
  public boolean claims(String address) {
    return References.isWeb(address);
  }

  @Override
  public boolean isSetIn(Context context) {
    return DocumentSettings.areIn(context);
  }

  @Override
  public Found find(String address, Context context) {
    Documents documents;
    try {
      documents = new Documents(context);
    } catch (RiotException wrongSetting) {
      throw new ArchiveQueryException(String.valueOf(wrongSetting.getMessage()), wrongSetting);
    }
    try {
      Document document = documents.data(address);
      return new Found(
          Documents.naming(address, document::lang), out -> documents.read(address, document, out));
    } catch (Unavailable e) {
      throw e.isAbsent() ? new RiotNotFoundException(e.problem()) : e;
    }
  }
}
