package dev.jenaurn.archive.internal.warc;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the headers of a record say about its capture.
 *
 * @param status the HTTP status, or 0 where the record does not tell it
 * @param id the record's identifier, without angle brackets
 * @param revisit null unless the body is stored in another record
 * @param damage why the body cannot be used, where indexing has shown that
 */
public record RecordSummary(
    String url,
    Instant time,
    int status,
    @Nullable String mediaType,
    @Nullable String digest,
    @Nullable String id,
    @Nullable Revisit revisit,
    @Nullable String damage) {
  /** The pointers from a revisit to its original, besides the digest. Any may be missing. */
  public record Revisit(@Nullable String url, @Nullable Instant time, @Nullable String id) {}

  /** Whether the body is in another record. A revisit of an empty body needs none. */
  public boolean needsOriginal() {
    return revisit != null && !(status != 0 && Checksums.EMPTY.equals(digest));
  }

  RecordSummary withDigest(String computed) {
    return new RecordSummary(url, time, status, mediaType, computed, id, revisit, damage);
  }

  RecordSummary withDamage(String problem) {
    return new RecordSummary(url, time, status, mediaType, digest, id, revisit, problem);
  }

  /** What the header alone says, for a record whose HTTP head is unreadable; null if too little. */
  static @Nullable RecordSummary of(RecordHeader header) {
    String url = header.uri("WARC-Target-URI");
    Instant time = WarcDates.parse(header.field("WARC-Date"));
    if (!header.isCapture() || url == null || url.isEmpty() || time == null) {
      return null;
    }
    return new RecordSummary(url, time, 0, null, null, header.uri("WARC-Record-ID"), null, null);
  }
}
