package dev.jenaurn.archive.internal.warc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.jenaurn.archive.internal.body.BulkInputStream;
import dev.jenaurn.archive.internal.body.Zstandard;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The uncompressed bytes of a WARC or ARC file, buffered, with the position of each. */
final class RecordInput extends BulkInputStream {
  /** An offset and skip, as in {@link RecordLocation}. */
  record Position(long offset, long skip) {}

  private final InputStream raw;
  private final byte[] dictionary;
  private ByteBuffer buffer;
  private @Nullable Decompressor decompressor;
  private long bufferEnd;

  /**
   * Reads a stream that starts at this offset of its file, as it is.
   *
   * @param dictionary the file's Zstandard dictionary, or no bytes
   */
  RecordInput(InputStream raw, long offset, int bufferSize, byte[] dictionary) {
    this.dictionary = dictionary;
    this.raw = raw;
    this.bufferEnd = offset;
    this.buffer = ByteBuffer.allocate(bufferSize).limit(0);
  }

  /**
   * Decompresses from now on if compressed data starts here, and skips so many bytes of the result.
   */
  void begin(long skip) throws IOException {
    int read = raw.readNBytes(buffer.array(), 0, buffer.capacity());
    buffer.limit(read);
    if (read > 1 && buffer.getShort(0) == 0x1f8b) {
      decompressor = new GzipDecompressor(raw, buffer, bufferEnd);
    } else if (Zstandard.isAt(new String(buffer.array(), 0, Math.min(read, 4), ISO_8859_1))) {
      decompressor = new ZstdDecompressor(raw, buffer, bufferEnd, dictionary);
    }
    if (decompressor != null) {
      buffer = ByteBuffer.allocate(buffer.capacity()).limit(0);
    }
    bufferEnd += read;
    pass(skip);
  }

  /** Lets another thread do the inflating from now on. That pays on a long read only. */
  void inflateAhead() {
    if (decompressor instanceof GzipDecompressor) {
      decompressor = new BackgroundDecompressor(decompressor, buffer.capacity());
    }
  }

  boolean isZstandard() {
    return decompressor instanceof ZstdDecompressor;
  }

  boolean isCompressed() {
    return decompressor != null;
  }

  /**
   * The position of the next byte. At the end of a compressed member it is still in that member.
   */
  Position position() {
    return decompressor == null
        ? new Position(fileOffset(), 0)
        : new Position(decompressor.start(), decompressor.produced() - buffer.remaining());
  }

  /** How far the file itself has been used. */
  long fileOffset() {
    return decompressor == null ? bufferEnd - buffer.remaining() : decompressor.position();
  }

  /** The next bytes, for a parser to take from. It holds some after {@link #hasMore}. */
  ByteBuffer buffer() {
    return buffer;
  }

  boolean hasMore() throws IOException {
    while (!hasMoreInMember()) {
      if (decompressor == null || !decompressor.next()) {
        return false;
      }
    }
    return true;
  }

  /** False at the end of the file, and at the end of a compressed member that proved sound. */
  boolean hasMoreInMember() throws IOException {
    if (!buffer.hasRemaining()) {
      byte[] bytes = buffer.array();
      int read =
          Math.max(
              decompressor == null ? raw.read(bytes) : decompressor.read(bytes, 0, bytes.length),
              0);
      buffer.position(0).limit(read);
      bufferEnd += read;
    }
    return buffer.hasRemaining();
  }

  /** The next byte without taking it, or -1 at the end. */
  int peek() throws IOException {
    return hasMore() ? buffer.get(buffer.position()) & 0xff : -1;
  }

  /** Whether bytes follow, and those that are at hand agree with this start. */
  boolean mayStartWith(String start) throws IOException {
    if (!hasMore()) {
      return false;
    }
    for (int i = 0; i < Math.min(start.length(), buffer.remaining()); i++) {
      if ((buffer.get(buffer.position() + i) & 0xff) != start.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Takes the CR and LF bytes that come next in this compressed member, and counts them. */
  long skipLineEnds() throws IOException {
    long count = 0;
    while (hasMoreInMember()) {
      byte next = buffer.get(buffer.position());
      if (next != '\r' && next != '\n') {
        break;
      }
      buffer.get();
      count++;
    }
    return count;
  }

  /** The bytes up to and with the next {@code end}, but at most {@code limit}, as Latin-1. */
  String readThrough(char end, long limit) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    while (text.size() < limit && hasMore()) {
      byte next = buffer.get();
      text.write(next);
      if (next == end) {
        break;
      }
    }
    return text.toString(ISO_8859_1);
  }

  /** Skips exactly so many bytes, without reading them where the file is not compressed. */
  void pass(long count) throws IOException {
    long left = count;
    while (left > 0) {
      if (decompressor == null && !buffer.hasRemaining() && left > buffer.capacity()) {
        long skipped = raw.skip(left - 1);
        bufferEnd += skipped;
        left -= skipped;
      }
      if (!hasMore()) {
        throw FormatException.endOfFile();
      }
      int taken = (int) Math.min(left, buffer.remaining());
      buffer.position(buffer.position() + taken);
      left -= taken;
    }
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int length) throws IOException {
    if (!hasMore()) {
      return -1;
    }
    int read = Math.min(length, buffer.remaining());
    buffer.get(bytes, offset, read);
    return read;
  }

  @Override
  public void close() throws IOException {
    if (decompressor != null) {
      decompressor.end();
    }
    raw.close();
  }
}
