package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import java.io.InputStream;

/** The place of the WARC files that an index names. No name in the index leads out of it. */
sealed interface WarcStore permits WarcFolder, WarcServer {
  /**
   * The bytes of a file from an offset on.
   *
   * @param length how many are needed at least; -1 for all the rest
   */
  InputStream open(String file, long offset, long length) throws ArchiveException;

  static ArchiveException outside(String archive, String file, Object base) {
    String message = "the index names the file " + file + ", which is not under " + base;
    return new ArchiveException(archive, Reason.DAMAGED, message);
  }
}
