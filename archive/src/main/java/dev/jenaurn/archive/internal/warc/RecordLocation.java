package dev.jenaurn.archive.internal.warc;

/**
 * Where a record is in its file.
 *
 * @param zipEntry where the data of the deflated ZIP entry that holds the record starts, else -1
 * @param offset where the record or its gzip member starts, in the file or in that entry
 * @param skip how many bytes of the gzip member come first, as in a file gzipped as a whole
 * @param length how many bytes from {@code offset} hold the record
 * @param block the true length of the record's block where its header overstates that, else -1
 */
public record RecordLocation(long zipEntry, long offset, long skip, long length, long block) {
  /** The offset in the file itself that is nearest before the record. */
  public long fileOffset() {
    return zipEntry < 0 ? offset : zipEntry;
  }
}
