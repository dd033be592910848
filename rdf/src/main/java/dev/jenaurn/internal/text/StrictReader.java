package dev.jenaurn.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/**
 * Gives all the text before an undecodable byte, then fails with its line. The JDK's reader drops
 * the rest of its buffer instead, and so cannot tell the place.
 */
final class StrictReader extends Reader {
  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(8192).flip();
  private final CharBuffer chars = CharBuffer.allocate(8192).flip();
  private long line = 1;
  private boolean ended;

  StrictReader(InputStream in, Charset charset) {
    this.in = in;
    this.decoder = charset.newDecoder();
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!chars.hasRemaining() && !decodeMore()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    for (int i = offset; i < offset + count; i++) {
      if (target[i] == '\n') {
        line++;
      }
    }
    return count;
  }

  private boolean decodeMore() throws IOException {
    while (true) {
      boolean malformed = decoder.decode(bytes, chars.clear(), ended).isError();
      if (chars.flip().hasRemaining()) {
        return true;
      }
      if (malformed) {
        throw new IOException(
            String.format(
                "line %s: byte 0x%02X is not %s; save the file as UTF-8",
                line, bytes.get(bytes.position()), decoder.charset()));
      }
      if (ended) {
        return false;
      }
      bytes.compact();
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(count, 0)).flip();
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
