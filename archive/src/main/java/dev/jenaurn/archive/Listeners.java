package dev.jenaurn.archive;

import java.time.Duration;

/** Two listeners that hear everything in turn. */
record Listeners(ResolverListener first, ResolverListener second) implements ResolverListener {
  static final ResolverListener NONE = new ResolverListener() {};

  @Override
  public void resolved(Resolution resolution, boolean cached) {
    first.resolved(resolution, cached);
    second.resolved(resolution, cached);
  }

  @Override
  public void archiveAnswered(String archive, Duration latency) {
    first.archiveAnswered(archive, latency);
    second.archiveAnswered(archive, latency);
  }

  @Override
  public void archiveFailed(ArchiveException failure, Duration latency) {
    first.archiveFailed(failure, latency);
    second.archiveFailed(failure, latency);
  }

  @Override
  public void listed(History history) {
    first.listed(history);
    second.listed(history);
  }
}
