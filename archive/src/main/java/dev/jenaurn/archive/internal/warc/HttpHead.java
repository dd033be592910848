package dev.jenaurn.archive.internal.warc;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.HttpParser;
import org.netpreserve.jwarc.MessageHeaders;

/**
 * The status and header fields of an archived reply.
 *
 * @param length how many bytes of the record's block they take
 */
record HttpHead(int status, MessageHeaders fields, long length) {
  private static final Pattern FROM_START = Pattern.compile("bytes +0-(\\d{1,18})/(\\d{1,18})");

  /** The head that stands in for a record that holds bare content. */
  static HttpHead of(@Nullable String contentType) {
    return new HttpHead(
        200,
        contentType == null ? MessageHeaders.of() : MessageHeaders.of("Content-Type", contentType),
        0);
  }

  /** Reads the final head of a block, after any interim ones, and adds the bytes to a digest. */
  static HttpHead read(RecordInput input, long blockLength, @Nullable MessageDigest digest)
      throws IOException {
    long length = 0;
    HttpParser parser = new HttpParser();
    parser.lenientResponse();
    while (true) {
      if (length == blockLength) {
        // Some crawlers leave the blank line off a reply that has no body.
        parser.parse(null);
        if (parser.status() < 100) {
          throw new FormatException("the record holds no HTTP reply");
        }
        break;
      }
      if (!input.hasMore()) {
        throw FormatException.endOfFile();
      }
      ByteBuffer buffer = input.buffer();
      int start = buffer.position();
      int end = buffer.limit();
      parser.parse(buffer.limit(start + (int) Math.min(end - start, blockLength - length)));
      buffer.limit(end);
      length += buffer.position() - start;
      if (digest != null) {
        digest.update(buffer.slice(start, buffer.position() - start));
      }
      if (length > RecordHeader.LIMIT) {
        throw new FormatException("the HTTP head is over " + RecordHeader.LIMIT + " bytes");
      }
      if (parser.isFinished() ? parser.status() < 100 : parser.isError()) {
        throw new FormatException("the HTTP head is malformed");
      }
      if (parser.isFinished()) {
        if (parser.status() >= 200 || parser.status() == 101 || length == blockLength) {
          break;
        }
        parser.reset();
      }
    }
    MessageHeaders fields = parser.headers();
    boolean whole = parser.status() == 206 && isWholeRange(fields);
    return new HttpHead(whole ? 200 : parser.status(), fields, length);
  }

  /** Browsers ask for media by range, and often get all of it. */
  private static boolean isWholeRange(MessageHeaders fields) {
    Matcher range = FROM_START.matcher(fields.first("Content-Range").orElse(""));
    return range.matches() && Long.parseLong(range.group(1)) + 1 == Long.parseLong(range.group(2));
  }

  @Nullable String field(String name) {
    List<String> values = fields.all(name);
    for (int i = 0; i < values.size(); i++) {
      if (!values.get(i).isEmpty()) {
        return values.get(i);
      }
    }
    return null;
  }

  @Nullable String mediaType() {
    String type = field("Content-Type");
    if (type == null) {
      return null;
    }
    int end = type.indexOf(';');
    String base = (end < 0 ? type : type.substring(0, end)).strip().toLowerCase(Locale.ROOT);
    return base.indexOf('/') > 0 ? base : null;
  }

  boolean isRedirect() {
    return status / 100 == 3 && field("Location") != null;
  }

  /** The length that the site gave the body, or -1 where it gave none that counts. */
  long contentLength() {
    String length = field("Content-Length");
    boolean counts = status != 204 && field("Transfer-Encoding") == null;
    return length != null && counts ? RecordHeader.number(length) : -1;
  }

  /** The codings that the head names, innermost first. Compression may be a transfer coding. */
  List<String> codings() {
    List<String> codings = new ArrayList<>(fields.all("Content-Encoding"));
    codings.addAll(fields.all("Transfer-Encoding"));
    return codings;
  }
}
