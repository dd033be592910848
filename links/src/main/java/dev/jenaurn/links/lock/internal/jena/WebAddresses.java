package dev.jenaurn.links.lock.internal.jena;

import dev.jenaurn.archive.sparql.ArchiveQueryException;
import dev.jenaurn.archive.sparql.internal.AddressSource;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import dev.jenaurn.links.lock.internal.store.LockFolder;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.RiotNotFoundException;
import org.apache.jena.sparql.util.Context;

/** Gives Jena's entry points the addresses of a lock, or of the archives as of a date. */
public final class WebAddresses implements AddressSource {
  /** Jena's SHACL asks for these two imports with {@code .ttl} added. */
  private static final Pattern RENAMED_BY_SHACL =
      Pattern.compile("(https?://(?:topbraid\\.org/tosh|datashapes\\.org/dash))\\.ttl");

  /**
   * An ontology may also be imported by a URN, which only the lock can tell from an application's.
   */
  @Override
  public boolean claims(String address, Supplier<Context> context) {
    if (References.isWeb(address)) {
      return isSetIn(context.get());
    }
    return References.hasScheme(address)
        && !address.startsWith("file:")
        && isLocked(address, context.get());
  }

  private static boolean isLocked(String address, Context context) {
    LockFolder lock = DocumentSettings.lock(context);
    return lock != null && lock.has(DocumentRequest.document(address));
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
    Matcher renamed = RENAMED_BY_SHACL.matcher(address);
    boolean isRenamed =
        renamed.matches() && !isLocked(address, context) && isLocked(renamed.group(1), context);
    try {
      Documents.Content content = documents.content(isRenamed ? renamed.group(1) : address, true);
      return new Found(content.syntax(), content.statements());
    } catch (Unavailable e) {
      throw e.isAbsent() ? new RiotNotFoundException(e.problem()) : e;
    }
  }
}
