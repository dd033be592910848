package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.archive.sparql.ArchiveQueryException;
import java.util.Optional;

/** Keeps the cause of a thread's last failed {@code LOAD}, which Fuseki drops, for its status. */
public final class LoadFailures {
  private static final ThreadLocal<Throwable> LAST = new ThreadLocal<>();

  private LoadFailures() {}

  static void note(QueryFailure failure) {
    note(new ArchiveQueryException("LOAD failed: " + failure.getMessage(), failure.getCause()));
  }

  /** Notes the failure with which this thread's {@code LOAD} is about to end. */
  public static void note(ArchiveQueryException failure) {
    LAST.set(failure);
  }

  /** The failure since the last call, if any. */
  public static Optional<Throwable> take() {
    Optional<Throwable> failure = Optional.ofNullable(LAST.get());
    LAST.remove();
    return failure;
  }
}
