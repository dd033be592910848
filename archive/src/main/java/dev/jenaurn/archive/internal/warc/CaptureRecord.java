package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.archive.internal.http.BodyDecoder;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A response, resource or revisit record, read up to its payload. */
record CaptureRecord(
    RecordInput input,
    RecordHeader header,
    HttpHead head,
    long payloadLength,
    RunningDigests blockDigests) {
  /**
   * Reads the HTTP head, if there is one.
   *
   * @param digestFields the header fields whose digests the body will be checked against
   */
  static CaptureRecord read(
      RecordInput input, RecordHeader header, long blockLength, String... digestFields)
      throws IOException {
    List<String> declared = new ArrayList<>();
    for (String field : digestFields) {
      String digest = Checksums.parse(header.field(field));
      if (digest != null) {
        declared.add(digest);
      }
    }
    RunningDigests block = new RunningDigests(declared);
    HttpHead head =
        hasHead(input, header, blockLength)
            ? HttpHead.read(input, blockLength, block)
            : HttpHead.of(header.field("Content-Type"));
    return new CaptureRecord(input, header, head, blockLength - head.length(), block);
  }

  private static boolean hasHead(RecordInput input, RecordHeader header, long blockLength)
      throws IOException {
    if (header.type().equals("resource")) {
      return false;
    }
    String type = header.field("Content-Type");
    return (blockLength > 0 && HttpHead.mayStart(input))
        || (header.type().equals("response")
            && type != null
            && type.toLowerCase(Locale.ROOT).startsWith("application/http"));
  }

  String url() {
    String url = header.uri("WARC-Target-URI");
    return url == null ? "" : url;
  }

  /** A stored 304 says the same as a revisit record of the server-not-modified kind. */
  boolean isRevisit() {
    return header.type().equals("revisit") || head.status() == 304;
  }

  /** Whether the status and headers are those of the original, as this revisit has none. */
  boolean borrowsHead() {
    return isRevisit() && (head.length() == 0 || head.status() == 304);
  }

  /**
   * Why the record's header says that its body is incomplete, or null if it does not. A matching
   * {@code Content-Length} disproves nothing, as Common Crawl rewrites it to fit the cut body.
   */
  @Nullable String markedIncomplete() {
    if (header.field("WARC-Segment-Number") != null) {
      return "the record is split into segments, which is not supported";
    }
    // Heritrix marks every revisit as truncated.
    boolean truncated = header.field("WARC-Truncated") != null && !isRevisit();
    return truncated ? "the crawler cut the body off after " + payloadLength + " bytes" : null;
  }

  RecordSummary entry() throws FormatException {
    Instant time = WarcDates.parse(header.field("WARC-Date"));
    if (time == null || url().isEmpty()) {
      throw new FormatException("the record has no " + (time == null ? "valid date" : "URL"));
    }

    String digest = Checksums.parse(header.field("WARC-Payload-Digest"));
    String id = header.uri("WARC-Record-ID");
    if (!isRevisit()) {
      return new RecordSummary(
          url(), time, head.status(), head.mediaType(), digest, id, null, null);
    }
    RecordSummary.Revisit pointers =
        new RecordSummary.Revisit(
            header.uri("WARC-Refers-To-Target-URI"),
            WarcDates.parse(header.field("WARC-Refers-To-Date")),
            header.uri("WARC-Refers-To"));
    // The digest of a not-modified record is often that of the 304's own empty body.
    boolean notModified =
        head.status() == 304 || String.valueOf(header.field("WARC-Profile")).endsWith("modified");
    if (!header.type().equals("revisit") || (notModified && Checksums.EMPTY.equals(digest))) {
      digest = null;
    }
    return borrowsHead()
        ? new RecordSummary(url(), time, 0, null, digest, id, pointers, null)
        : new RecordSummary(
            url(), time, head.status(), head.mediaType(), digest, id, pointers, null);
  }

  /**
   * Takes and counts the CR and LF bytes after the block. They are looked for in the next gzip
   * member only when the body seems to lack some.
   */
  long takeLineEnds() throws IOException {
    long count = input.skipLineEnds();
    long missing = isRevisit() ? 0 : head.contentLength() - payloadLength;
    if (missing > 0 && missing <= 2 && count < header.trailerLength() && input.hasMore()) {
      count += input.skipLineEnds();
    }
    return count;
  }

  /**
   * Why a payload that is not chunked is less than the site sent, or null if nothing says that it
   * is.
   *
   * @param gzip whether the payload starts as gzip data
   * @param lineEnds how many CR and LF bytes follow the block. Any beyond the record's trailer are
   *     the body's own last line ends, which the block's length missed.
   */
  @Nullable String shortfall(boolean gzip, long lineEnds) {
    long sent = head.contentLength();
    long held = payloadLength + Math.max(0, lineEnds - header.trailerLength());
    // A body that is stored decoded keeps the length of its coded form.
    if (sent > held && (gzip || BodyDecoder.isIdentity(head.codings()))) {
      return "the body is cut off after " + payloadLength + " of " + sent + " bytes";
    }
    return markedIncomplete();
  }
}
