package dev.jenaurn.internal.compat;

import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.mem.DatasetGraphInMemory;
import org.jspecify.annotations.Nullable;

/**
 * The count of commits that Jena's transactional in-memory store keeps in private fields. It is the
 * only trace of a write that was made to such a store directly.
 */
public final class CommitCounter {
  private final ThreadLocal<?> version;

  private CommitCounter(ThreadLocal<?> version) {
    this.version = version;
  }

  /** Whether a store is of that kind. */
  public static boolean isKeptBy(DatasetGraph store) {
    return store instanceof DatasetGraphInMemory;
  }

  /** Null for another kind of store, or if the count is unreadable. */
  public static @Nullable CommitCounter of(DatasetGraph store) {
    if (!isKeptBy(store)) {
      return null;
    }
    try {
      // A transaction copies this field into its version. Without it, that may mean something else.
      var unused = (AtomicLong) FieldUtils.readField(store, "generation", true);
      return new CommitCounter((ThreadLocal<?>) FieldUtils.readField(store, "version", true));
    } catch (IllegalAccessException | RuntimeException e) {
      VersionGuard.warn("each look-up of a name scans the whole in-memory dataset", e);
      return null;
    }
  }

  /** How many commits the calling thread's transaction sees. */
  public long seenByThisThread() {
    return (Long) version.get();
  }
}
