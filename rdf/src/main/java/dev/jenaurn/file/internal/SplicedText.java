package dev.jenaurn.file.internal;

import dev.jenaurn.file.Place;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The text of a file as a parser reads it. It keeps the part that is still being worked on, tells
 * the places in it, and copies it to an output with the splices that were asked for. Offsets count
 * characters from the start of the file.
 */
final class SplicedText extends Reader {
  private record Splice(long start, long end, String text) {}

  private final String name;
  private final Reader in;
  private final Writer out;
  private final String lineEnd;
  private final List<Splice> splices = new ArrayList<>();

  private char[] buffer = new char[1 << 12];
  private long bufferStart;
  private long length;
  private long written;

  // All before this offset is done with, and its lines have been counted.
  private long released;
  private long line = 1;
  private long lineStart;

  /** Line breaks in new text are written as {@code lineEnd}. */
  SplicedText(String name, Reader in, Writer out, String lineEnd) {
    this.name = name;
    this.in = in;
    this.out = out;
    this.lineEnd = lineEnd;
  }

  /** A text that is only read. */
  static SplicedText of(String name, String text) {
    return new SplicedText(name, new StringReader(text), Writer.nullWriter(), "\n");
  }

  /** Fails unchecked, as parsers reword or swallow an {@link IOException}. */
  @Override
  public int read(char[] chars, int offset, int most) {
    int count;
    try {
      count = in.read(chars, offset, most);
    } catch (IOException e) {
      throw RdfSource.unreadable(name, e);
    }
    if (count > 0) {
      makeRoom(count);
      System.arraycopy(chars, offset, buffer, index(length), count);
      length += count;
    }
    return count;
  }

  /** The place of an offset in a text. */
  static Place placeIn(String text, long offset) {
    SplicedText whole = of("", text);
    whole.readAll();
    return whole.placeNear(offset);
  }

  /** Reads all that is left, and gives the text that has not been released. */
  String readAll() {
    char[] chars = new char[1 << 13];
    for (int count = 0; count >= 0; ) {
      count = read(chars, 0, chars.length);
    }
    return substring(released, length);
  }

  private void makeRoom(int count) {
    if (index(length) + count <= buffer.length) {
      return;
    }
    writeUpTo(released, out);
    int kept = (int) (length - released);
    char[] next = kept + count > buffer.length / 2 ? new char[2 * (kept + count)] : buffer;
    System.arraycopy(buffer, index(released), next, 0, kept);
    buffer = next;
    bufferStart = released;
  }

  private int index(long offset) {
    return (int) (offset - bufferStart);
  }

  /** How much has been read. */
  long length() {
    return length;
  }

  /** The character at an offset; NUL past what has been read. */
  char charAt(long offset) {
    return offset < length ? buffer[index(offset)] : 0;
  }

  String substring(long start, long end) {
    return new String(buffer, index(start), (int) (end - start));
  }

  boolean startsWith(String text, long offset) {
    for (int i = 0; i < text.length(); i++) {
      if (charAt(offset + i) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The next offset of a character; the length if it does not come. */
  long indexOf(char c, long from) {
    int end = index(length);
    int i = index(from);
    while (i < end && buffer[i] != c) {
      i++;
    }
    return bufferStart + i;
  }

  /** The offset after the next occurrence of a text that is known to come. */
  long after(String text, long from) {
    long at = indexOf(text.charAt(0), from);
    while (at < length && !startsWith(text, at)) {
      at = indexOf(text.charAt(0), at + 1);
    }
    return at + text.length();
  }

  /** The offset of the quotes that close a string, in which a backslash escapes. */
  long endOfString(String quotes, long from) {
    long at = from;
    while (at < length && !startsWith(quotes, at)) {
      at += charAt(at) == '\\' ? 2 : 1;
    }
    return at;
  }

  /** The place of an offset that has not been released. LF, CRLF and a bare CR each end a line. */
  Place place(long offset) {
    long atLine = line;
    long start = lineStart;
    for (long at = released; at < offset; at++) {
      if (endsLine(at)) {
        atLine++;
        start = at + 1;
      }
    }
    return new Place(name, atLine, offset - start + 1);
  }

  /** The place of an offset that a parser reports, which may lie outside what is kept. */
  Place placeNear(long offset) {
    return place(Math.max(released, Math.min(offset, length)));
  }

  /** Says that nothing before an offset will be asked for or changed. */
  void release(long offset) {
    for (int i = index(released), end = index(offset); i < end; i++) {
      if (buffer[i] <= '\r' && endsLine(bufferStart + i)) {
        line++;
        lineStart = bufferStart + i + 1;
      }
    }
    released = Math.max(released, offset);
  }

  private boolean endsLine(long offset) {
    char c = buffer[index(offset)];
    return c == '\n' || (c == '\r' && charAt(offset + 1) != '\n');
  }

  /** Splices may be asked for in any order, but must not overlap. */
  void replace(long start, long end, String text) {
    splices.add(new Splice(start, end, text.replace("\n", lineEnd)));
  }

  void insert(long offset, String text) {
    replace(offset, offset, text);
  }

  /** Inserts a text of any length, after which nothing before the offset can be changed. */
  void insert(long offset, BufferedReader lines) throws IOException {
    writeUpTo(offset, out);
    for (String each = lines.readLine(); each != null; each = lines.readLine()) {
      out.write(each + lineEnd);
    }
  }

  /** The whole text with its splices, if none of it has been written; empty if it has none. */
  Optional<String> preview() {
    if (splices.isEmpty()) {
      return Optional.empty();
    }
    List<Splice> pending = List.copyOf(splices);
    StringWriter result = new StringWriter();
    writeUpTo(length, result);
    splices.addAll(pending);
    written = 0;
    return Optional.of(result.toString());
  }

  /** Writes what is left, once the parser has come to the end without an error. */
  void finish() throws IOException {
    readAll();
    writeUpTo(length, out);
    out.flush();
  }

  private void writeUpTo(long offset, Writer target) {
    splices.sort(Comparator.comparingLong(Splice::start).thenComparingLong(Splice::end));
    int done = 0;
    try {
      for (; done < splices.size() && splices.get(done).start <= offset; done++) {
        Splice splice = splices.get(done);
        copyUpTo(splice.start, target);
        target.write(splice.text);
        written = Math.max(written, splice.end);
      }
      copyUpTo(offset, target);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    splices.subList(0, done).clear();
  }

  private void copyUpTo(long offset, Writer target) throws IOException {
    if (offset > written) {
      target.write(buffer, index(written), (int) (offset - written));
      written = offset;
    }
  }

  /** Parsers close their input, which is the {@link RdfSource}'s to close. */
  @Override
  public void close() {}
}
