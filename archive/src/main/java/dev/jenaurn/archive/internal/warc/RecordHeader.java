package dev.jenaurn.archive.internal.warc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.jenaurn.archive.internal.url.Urls;
import dev.jenaurn.internal.values.Percent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.MessageHeaders;
import org.netpreserve.jwarc.WarcParser;

/** The header of a WARC record, or of an ARC record in WARC's terms. */
record RecordHeader(MessageHeaders fields, String type, long blockLength, boolean isArc) {
  /** The most bytes in a record's header, and in its HTTP head. */
  static final int LIMIT = 1 << 20;

  /** What follows the URL, which may hold spaces that jwarc fails on: address, date and type. */
  private static final Pattern ARC_FIELDS =
      Pattern.compile(" (?:[0-9a-fA-F.:]{1,45}|-) (\\d{8,28}) ([^ ]*) ");

  private static final Pattern ARC_URL = Pattern.compile("[a-z][a-z0-9+.-]{1,20}:[^ ]");

  static RecordHeader read(RecordInput input) throws IOException {
    if (!input.mayStartWith("WARC/")) {
      boolean letter = Character.isLowerCase(input.peek());
      RecordHeader arc = letter ? arc(input.readThrough('\n', LIMIT)) : null;
      if (arc == null) {
        throw new FormatException("no WARC or ARC record starts here");
      }
      return arc;
    }
    MessageHeaders fields = readFields(input);
    // A header that is cut off runs on into the next one, and then has fields twice.
    List<String> types = fields.all("WARC-Type");
    List<String> lengths = fields.all("Content-Length");
    long length = lengths.isEmpty() ? -1 : number(lengths.get(0));
    if (types.size() != 1 || length < 0 || number(lengths.get(lengths.size() - 1)) != length) {
      throw new FormatException("the record's header needs one WARC-Type and one Content-Length");
    }
    return new RecordHeader(fields, types.get(0).toLowerCase(Locale.ROOT), length, false);
  }

  private static MessageHeaders readFields(RecordInput input) throws IOException {
    WarcParser parser = lenientParser();
    ByteArrayOutputStream raw = new ByteArrayOutputStream(0);
    ByteBuffer last = ByteBuffer.allocate(0);
    while (!parser.isFinished()) {
      // The bytes are copied only before the buffer is refilled, which is rare.
      copy(last, raw);
      if (!input.hasMore()) {
        throw FormatException.endOfFile();
      }
      ByteBuffer buffer = input.buffer();
      int start = buffer.position();
      parser.parse(buffer);
      last = buffer.slice(start, buffer.position() - start);
      if (parser.isError()) {
        throw new FormatException("the record's header is malformed");
      }
      if (parser.position() > LIMIT) {
        throw new FormatException("the record's header is over " + LIMIT + " bytes");
      }
    }
    MessageHeaders fields = parser.headers();
    if (!lostBytes(fields, "WARC-Target-URI") && !lostBytes(fields, "WARC-Refers-To-Target-URI")) {
      return fields;
    }
    copy(last, raw);
    String escaped = Percent.encodeBytes(raw.toString(ISO_8859_1), c -> c < 0x80);
    WarcParser again = lenientParser();
    again.parse(ByteBuffer.wrap(escaped.getBytes(ISO_8859_1)));
    return again.headers();
  }

  private static void copy(ByteBuffer bytes, ByteArrayOutputStream out) {
    out.write(bytes.array(), bytes.arrayOffset(), bytes.limit());
  }

  private static WarcParser lenientParser() {
    WarcParser parser = new WarcParser();
    parser.setLenient(true);
    return parser;
  }

  /** jwarc reads each byte that is not UTF-8 as U+FFFD, which would merge different URLs. */
  private static boolean lostBytes(MessageHeaders fields, String name) {
    return fields.first(name).orElse("").indexOf(0xfffd) >= 0;
  }

  /** The header in a line of an ARC file of version 1 or 2, or null if it is not one. */
  static @Nullable RecordHeader arc(String line) {
    if (!line.endsWith("\n") || !ARC_URL.matcher(line).lookingAt()) {
      return null;
    }
    Matcher fields = ARC_FIELDS.matcher(line);
    long length = number(line.substring(line.lastIndexOf(' ') + 1).strip());
    if (length < 0 || !fields.find()) {
      return null;
    }
    String url = Urls.escapeBytes(line.substring(0, fields.start()));
    String type = url.startsWith("filedesc:") ? "warcinfo" : "response";
    return new RecordHeader(
        MessageHeaders.of(
            "WARC-Target-URI", url, "WARC-Date", fields.group(1), "Content-Type", fields.group(2)),
        type,
        length,
        true);
  }

  /** A length in a header, or -1 if the text is not one. */
  static long number(String text) {
    return Math.max(NumberUtils.toLong(text, -1), -1);
  }

  @Nullable String field(String name) {
    List<String> values = fields.all(name);
    return values.isEmpty() || values.get(0).isEmpty() ? null : values.get(0);
  }

  /** A field that is a URI. WARC 1.0 asked for angle brackets around all, and some obeyed. */
  @Nullable String uri(String name) {
    String value = field(name);
    return value == null ? null : withoutBrackets(value);
  }

  /** The records that were made in the same exchange. */
  List<String> concurrentTo() {
    return fields.all("WARC-Concurrent-To").stream().map(RecordHeader::withoutBrackets).toList();
  }

  boolean isCapture() {
    return type.equals("response") || type.equals("resource") || type.equals("revisit");
  }

  /** How many CR and LF bytes end a record. */
  int trailerLength() {
    return isArc ? 1 : 4;
  }

  private static String withoutBrackets(String uri) {
    return uri.startsWith("<") && uri.endsWith(">") ? uri.substring(1, uri.length() - 1) : uri;
  }
}
