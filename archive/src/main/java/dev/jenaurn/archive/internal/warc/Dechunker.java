package dev.jenaurn.archive.internal.warc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.jenaurn.archive.internal.body.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Undoes chunked transfer coding. Many crawlers undo it themselves and keep the header, and some do
 * the opposite, so the bytes decide. jwarc's decoder goes by the header and the first line.
 */
final class Dechunker extends BulkInputStream {
  private static final int MAX_LINE = 1024;
  private static final Pattern SIZE =
      Pattern.compile("([0-9a-fA-F]{1,15})[ \\t]*(?:;[^\\r\\n]*)?(\\r?)\\n");

  /** What the start of a payload looks like. */
  enum Framing {
    NONE,
    /** Chunks, as far as the start shows. */
    BEGUN,
    /** Chunks that end with the last chunk, where the payload ends. */
    COMPLETE
  }

  private final InputStream in;
  private long left;
  private boolean begun;
  private boolean ended;

  Dechunker(InputStream in) {
    this.in = in;
  }

  static Framing framing(byte[] start, long payloadLength) {
    if (start.length == 0 || Character.digit(start[0], 16) < 0) {
      return Framing.NONE;
    }
    String text = new String(start, ISO_8859_1);
    Matcher size = SIZE.matcher(text);
    int at = 0;
    while (size.region(at, text.length()).lookingAt()) {
      long length = Long.parseLong(size.group(1), 16);
      long end = size.end() + length;
      if (length == 0) {
        String rest = text.substring(size.end());
        if (rest.isBlank() && payloadLength == start.length) {
          return at > 0 || !rest.isEmpty() ? Framing.COMPLETE : Framing.NONE;
        }
        return at > 0 ? Framing.BEGUN : Framing.NONE;
      }
      if (end + 2 > text.length()) {
        // A text whose first line is a number ends that line without CR, as a rule.
        return at > 0 || !size.group(2).isEmpty() ? Framing.BEGUN : Framing.NONE;
      }
      int next = (int) end + size.group(2).length();
      if (text.charAt(next) != '\n') {
        break;
      }
      at = next + 1;
    }
    return at > 0 ? Framing.BEGUN : Framing.NONE;
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int length) throws IOException {
    if (left == 0 && !ended) {
      nextChunk();
    }
    if (ended) {
      return -1;
    }
    int read = in.read(bytes, offset, (int) Math.min(length, left));
    if (read < 0) {
      throw cutOff();
    }
    left -= read;
    return read;
  }

  private void nextChunk() throws IOException {
    boolean separated = !begun || line().isBlank();
    Matcher size = SIZE.matcher(line());
    if (!separated || !size.matches()) {
      throw new FormatException("the body's chunks are malformed");
    }
    begun = true;
    left = Long.parseLong(size.group(1), 16);
    if (left == 0) {
      ended = true;
      in.transferTo(OutputStream.nullOutputStream());
    }
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = 0; next != '\n' && line.length() < MAX_LINE; line.append((char) next)) {
      next = in.read();
      if (next < 0) {
        throw cutOff();
      }
    }
    return line.toString();
  }

  private static FormatException cutOff() {
    return new FormatException("the body is cut off before its last chunk");
  }
}
