package dev.jenaurn.archive;

import java.nio.file.Path;

/**
 * A place in a local archive file that could not be read. The sound records of the file still
 * count.
 *
 * @param file the WARC, ARC or WACZ file
 * @param offset where the damaged record starts, in bytes from the start of the file
 * @param problem what is wrong there, in words
 */
public record Damage(Path file, long offset, String problem) {
  /** One line for a log or a terminal. */
  @Override
  public String toString() {
    return file + " at offset " + offset + ": " + problem;
  }
}
