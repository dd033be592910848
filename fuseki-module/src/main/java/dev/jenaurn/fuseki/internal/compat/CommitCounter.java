package dev.jenaurn.fuseki.internal.compat;

import dev.jenaurn.internal.compat.VersionGuard;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.mem.DatasetGraphInMemory;

/**
 * A program that embeds Fuseki may write to its in-memory dataset directly. The only trace of that
 * is a count of commits, which Jena keeps in a private field.
 */
public final class CommitCounter {
  private CommitCounter() {}

  /**
   * The count of a store's commits, always 0 for other kinds of store; empty if it is unreadable.
   */
  public static Optional<LongSupplier> of(DatasetGraph store) {
    if (!(store instanceof DatasetGraphInMemory)) {
      return Optional.of(() -> 0);
    }
    try {
      AtomicLong count = (AtomicLong) FieldUtils.readField(store, "generation", true);
      return Optional.of(count::get);
    } catch (IllegalAccessException | RuntimeException e) {
      VersionGuard.warn("each look-up of a name scans the whole in-memory dataset", e);
      return Optional.empty();
    }
  }
}
