package dev.jenaurn.archive.internal.warc;

import java.util.List;
import java.util.stream.Stream;

/**
 * Where a record is in its file.
 *
 * @param zipEntries where the data of each deflated ZIP entry around the record starts, the
 *     outermost first. Each later one, like the other offsets, counts inflated bytes of the one
 *     before.
 * @param offset where the record or its compressed member starts
 * @param skip how many decompressed bytes of the member come first, as in a file gzipped as a whole
 * @param length how many bytes from {@code offset} hold the record
 * @param block the true length of the record's block where its header overstates that, else -1
 * @param dictionary where the record's Zstandard dictionary starts, or -1 if it has none
 */
public record RecordLocation(
    List<Long> zipEntries, long offset, long skip, long length, long block, long dictionary) {
  /** The offset in the file itself that is nearest before the record. */
  public long fileOffset() {
    return zipEntries.isEmpty() ? offset : zipEntries.get(0);
  }

  /** The same place, in a file that is itself the deflated ZIP entry at this offset. */
  RecordLocation inside(long zipEntry) {
    List<Long> entries = Stream.concat(Stream.of(zipEntry), zipEntries.stream()).toList();
    return new RecordLocation(entries, offset, skip, length, block, dictionary);
  }
}
