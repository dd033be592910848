package dev.jenaurn.archive.internal.warc;

import java.io.IOException;

/**
 * Decompresses a file one member at a time: a gzip member, or a Zstandard frame. After a failure
 * only the positions are of use.
 */
interface Decompressor {
  /** Where the current member starts. */
  long start();

  /** How many bytes the current member has given. */
  long produced();

  /** Where the first compressed byte that is not yet used lies. */
  long position();

  /** Moves on once a member has ended; false at the end of the file. */
  boolean next() throws IOException;

  /** Decompresses more of the current member; -1 when it has ended and its checksum is right. */
  int read(byte[] bytes, int offset, int length) throws IOException;

  /** Frees what is held, but leaves the file open. */
  void end();
}
