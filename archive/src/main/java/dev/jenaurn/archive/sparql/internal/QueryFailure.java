package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.archive.sparql.ArchiveQueryException;
import org.apache.jena.query.QueryCancelledException;
import org.jspecify.annotations.Nullable;

/**
 * Carries a failure out of a running query. Jena's {@code FILTER} takes every exception for false,
 * except a cancellation, so this is one. {@link ArchivePlan} turns it into what it really is.
 */
final class QueryFailure extends QueryCancelledException {
  private static final long serialVersionUID = 1;

  private final String message;
  private final @Nullable Throwable reason;
  private final boolean silenceable;

  private QueryFailure(String message, @Nullable Throwable reason, boolean silenceable) {
    this.message = message;
    this.reason = reason;
    this.silenceable = silenceable;
  }

  /** A failure of one name or archive, which {@code SILENT} ignores. */
  static QueryFailure of(String message, @Nullable Throwable reason) {
    return new QueryFailure(message, reason, true);
  }

  /** A limit or a bad setting, which ends the query in spite of {@code SILENT}, like a timeout. */
  static QueryFailure fatal(String message, @Nullable Throwable reason) {
    return new QueryFailure(message, reason, false);
  }

  /**
   * Finds the failure inside a cancellation, which Jena 6 may have wrapped. A real cancellation is
   * rethrown.
   */
  static QueryFailure behind(QueryCancelledException cancellation) {
    for (Throwable e = cancellation; e instanceof QueryCancelledException; e = e.getCause()) {
      if (e instanceof QueryFailure failure) {
        return failure;
      }
    }
    throw cancellation;
  }

  /**
   * Tells how to get past a failure that {@code SILENT} passes over, unless that is told already.
   */
  QueryFailure withAdvice(String advice) {
    if (!silenceable || message.endsWith(advice)) {
      return this;
    }
    return of(message + (message.endsWith(".") ? " " : ". ") + advice, reason);
  }

  boolean isSilenceable() {
    return silenceable;
  }

  ArchiveQueryException unmasked() {
    return new ArchiveQueryException(message, reason);
  }

  @Override
  public String getMessage() {
    return message;
  }

  @Override
  public synchronized @Nullable Throwable getCause() {
    return reason;
  }
}
