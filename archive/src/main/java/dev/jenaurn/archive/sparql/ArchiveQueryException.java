package dev.jenaurn.archive.sparql;

import org.apache.jena.query.QueryExecException;
import org.jspecify.annotations.Nullable;

/**
 * A query failed on something that it asked of the archives. The cause, where there is one, is an
 * {@link dev.jenaurn.archive.ArchiveException} or an {@link
 * dev.jenaurn.archive.rdf.ArchivedRdfException}.
 */
public final class ArchiveQueryException extends QueryExecException {
  private static final long serialVersionUID = 1;

  /** An exception whose message gives the name that was asked for, and what went wrong. */
  public ArchiveQueryException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
