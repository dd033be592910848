package dev.jenaurn.archive;

/** Hears how far long work, such as indexing, has come. It may be called from several threads. */
@FunctionalInterface
public interface Progress {
  /**
   * Reports that {@code done} of {@code total} units of a task are finished. The last call for a
   * task has the two equal.
   */
  void update(String task, long done, long total);
}
