package dev.jenaurn.archive.internal.warc;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the headers of a record say about its capture.
 *
 * @param status the HTTP status, or 0 where only a revisit's original tells
 * @param id the record's identifier, without angle brackets
 * @param revisit null unless the body is stored in another record
 */
public record RecordSummary(
    String url,
    Instant time,
    int status,
    @Nullable String mediaType,
    @Nullable String digest,
    @Nullable String id,
    @Nullable Revisit revisit) {

  /** The pointers from a revisit to its original, besides the digest. Any may be missing. */
  public record Revisit(@Nullable String url, @Nullable Instant time, @Nullable String id) {}

  /** Whether the body is in another record. A revisit of an empty body needs none. */
  public boolean needsOriginal() {
    return revisit != null && !(status != 0 && Checksums.EMPTY.equals(digest));
  }

  RecordSummary withDigest(String computed) {
    return new RecordSummary(url, time, status, mediaType, computed, id, revisit);
  }
}
