package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.archive.sparql.ArchiveQueryException;
import java.util.Objects;
import org.apache.jena.riot.RiotException;
import org.jspecify.annotations.Nullable;

/** A document cannot be had or read. The message gives the cause. */
public final class Unavailable extends RiotException {
  private static final long serialVersionUID = 1;

  private final boolean isAbsent;

  private Unavailable(String message, @Nullable Throwable cause, boolean isAbsent) {
    super(message, cause);
    this.isAbsent = isAbsent;
  }

  /** There is no such document: it is not locked, not archived, gone or no RDF. */
  public static Unavailable absent(String message) {
    return new Unavailable(message, null, true);
  }

  /** There may be such a document, but a site, an archive or a file has failed. */
  public static Unavailable failed(String message, @Nullable Throwable cause) {
    return new Unavailable(message, cause, false);
  }

  public boolean isAbsent() {
    return isAbsent;
  }

  /** The same, with some words before the message. */
  public Unavailable after(String words) {
    return new Unavailable(words + getMessage(), getCause(), isAbsent);
  }

  /** As a query's failure, whose cause tells a server what status to send. */
  public ArchiveQueryException inQuery(String clause) {
    return new ArchiveQueryException(
        clause + problem(), isAbsent ? null : Objects.requireNonNullElse(getCause(), this));
  }

  public String problem() {
    return String.valueOf(getMessage());
  }
}
