package dev.jenaurn.archive;

import java.time.Duration;

/** Hears what a resolver does, for metrics. It is called from many threads, and must be quick. */
public interface ResolverListener {
  /**
   * A call of {@link Resolver#resolve} has ended.
   *
   * @param cached whether the answer came from the cache or from another caller's look-up
   */
  default void resolved(Resolution resolution, boolean cached) {}

  /** A call of {@link Resolver#history(String)} has ended. */
  default void listed(History history) {}

  /** The archive with this {@link Archive#name} has listed or replayed what it was asked for. */
  default void archiveAnswered(String archive, Duration latency) {}

  /** An archive was asked and gave no answer. The failure names the archive and the reason. */
  default void archiveFailed(ArchiveException failure, Duration latency) {}
}
