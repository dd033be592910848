package dev.jenaurn.archive.internal.warc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.jenaurn.archive.internal.http.BodyDecoder;
import dev.jenaurn.file.internal.Payload;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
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
  /** Tools that record from a browser write the protocol as Chrome names it: http/1.1, h2 or h3. */
  private static final Pattern STATUS_LINE =
      Pattern.compile("(?i) *(?:http|h[23]|spdy|quic|icy)[^\\s:]{0,30}[ \\t]+([1-9]\\d\\d)(?!\\d)");

  private static final String USUAL_START = "HTTP/1.0 100 ";

  /** The head that stands in for a record that holds bare content. */
  static HttpHead of(@Nullable String contentType) {
    return new HttpHead(
        200,
        contentType == null ? MessageHeaders.of() : MessageHeaders.of("Content-Type", contentType),
        0);
  }

  /** Whether the next bytes look like the start of a status line. */
  static boolean mayStart(RecordInput input) throws IOException {
    if (input.mayStartWith("HTTP")) {
      return true;
    }
    ByteBuffer next = input.buffer();
    return STATUS_LINE
        .matcher(
            new String(
                next.array(),
                next.arrayOffset() + next.position(),
                Math.min(next.remaining(), 40),
                ISO_8859_1))
        .lookingAt();
  }

  /** Reads the final head of a block, after any interim ones, and adds the bytes to the digests. */
  static HttpHead read(RecordInput input, long blockLength, RunningDigests digests)
      throws IOException {
    HttpHead head = readOne(input, 0, blockLength, digests);
    while (head.status < 200 && head.status != 101 && head.length < blockLength) {
      head = readOne(input, head.length, blockLength, digests);
    }
    boolean whole =
        head.status == 206
            && BodyDecoder.isWholeRange(head.fields.first("Content-Range").orElse(""));
    return whole ? new HttpHead(200, head.fields, head.length) : head;
  }

  /** Reads the head that starts {@code from} bytes into the block. */
  private static HttpHead readOne(
      RecordInput input, long from, long blockLength, RunningDigests digests) throws IOException {
    long length = from;
    HttpParser parser = new HttpParser();
    parser.lenientResponse();
    if (blockLength - from <= USUAL_START.length() || !hasUsualStart(input)) {
      length = readSloppyStatusLine(input, from, blockLength, digests, parser);
    }
    while (!parser.isFinished() && length < blockLength) {
      requireMore(input, length);
      ByteBuffer buffer = input.buffer();
      int start = buffer.position();
      int end = buffer.limit();
      parser.parse(buffer.limit(start + (int) Math.min(end - start, blockLength - length)));
      buffer.limit(end);
      length += buffer.position() - start;
      digests.update(buffer.array(), buffer.arrayOffset() + start, buffer.position() - start);
      if (!parser.isFinished() && parser.isError()) {
        throw malformed();
      }
    }
    if (!parser.isFinished()) {
      // Some crawlers leave the blank line off a reply that has no body.
      parser.parse(null);
    }
    requireWithinLimit(length);
    return new HttpHead(parser.status(), parser.headers(), length);
  }

  /** Whether the next bytes have the form of {@link #USUAL_START}, with any digits. */
  private static boolean hasUsualStart(RecordInput input) throws IOException {
    if (!input.hasMore() || input.buffer().remaining() < USUAL_START.length()) {
      return false;
    }
    ByteBuffer next = input.buffer();
    for (int i = 0; i < USUAL_START.length(); i++) {
      char least = USUAL_START.charAt(i);
      byte found = next.get(next.position() + i);
      if (Character.isDigit(least) ? found < least || found > '9' : found != least) {
        return false;
      }
    }
    return true;
  }

  /**
   * Reads a status line that jwarc might refuse, and gives its parser a plain one in its place.
   *
   * @return how far into the block the line ends
   */
  private static long readSloppyStatusLine(
      RecordInput input, long from, long blockLength, RunningDigests digests, HttpParser parser)
      throws IOException {
    long length = from;
    String line = "";
    while (line.isBlank()) {
      if (length == blockLength) {
        throw new FormatException("the record holds no HTTP reply");
      }
      requireMore(input, length);
      line = input.readThrough('\n', Math.min(blockLength - length, RecordHeader.LIMIT));
      digests.update(line.getBytes(ISO_8859_1), 0, line.length());
      length += line.length();
    }
    Matcher status = STATUS_LINE.matcher(line);
    if (!status.lookingAt()) {
      throw input.hasMore() || length == blockLength ? malformed() : FormatException.endOfFile();
    }
    parser.parse(ISO_8859_1.encode("HTTP/1.1 " + status.group(1) + " \r\n"));
    return length;
  }

  private static void requireMore(RecordInput input, long length) throws IOException {
    requireWithinLimit(length);
    if (!input.hasMore()) {
      throw FormatException.endOfFile();
    }
  }

  private static void requireWithinLimit(long length) throws FormatException {
    if (length > RecordHeader.LIMIT) {
      throw new FormatException("the HTTP head is over " + RecordHeader.LIMIT + " bytes");
    }
  }

  private static FormatException malformed() {
    return new FormatException("the HTTP head is malformed");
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
    String base = Payload.mediaType(type);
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
