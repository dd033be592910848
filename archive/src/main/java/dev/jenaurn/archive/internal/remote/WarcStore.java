package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import java.io.InputStream;

/** The place of the WARC files that an index names. No name in the index leads out of it. */
sealed interface WarcStore permits WarcFolder, WarcServer {
  /** The bytes of a row's file from the row's offset on, at least to the end of its record. */
  InputStream open(CdxRow row) throws ArchiveException;

  static ArchiveException outside(String archive, CdxRow row, Object base) {
    String message = "the index names the file " + row.file() + ", which is not under " + base;
    return new ArchiveException(archive, Reason.DAMAGED, message);
  }
}
