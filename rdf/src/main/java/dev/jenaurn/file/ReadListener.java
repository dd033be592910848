package dev.jenaurn.file;

/** Hears how the reading of a file goes. Each method does nothing unless it is overridden. */
public interface ReadListener {
  /** Tells how many bytes have been read. The total is 0 if it is not known. */
  default void progress(long bytes, long total) {}

  /** Tells of something irregular that does not stop the reading. */
  default void note(Place place, String message) {}
}
