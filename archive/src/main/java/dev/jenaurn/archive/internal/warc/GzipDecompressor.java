package dev.jenaurn.archive.internal.warc;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * Inflates gzip members (RFC 1952) one at a time, and knows where each starts. jwarc's reader gives
 * wrong offsets after a bad record trailer, and for a file that was gzipped as a whole.
 */
final class GzipDecompressor extends BufferedDecompressor {
  /** The first bytes of a member, as Latin-1. */
  static final String SIGNATURE = "\u001f\u008b\b";

  private static final int HEADER_CRC = 2;
  private static final int EXTRA = 4;
  private static final int NAME = 8;
  private static final int COMMENT = 16;

  private final Inflater inflater = new Inflater(true);
  private final CRC32 crc = new CRC32();

  private boolean inMember;
  private @Nullable FormatException failure;

  GzipDecompressor(InputStream raw, ByteBuffer input, long offset) {
    super(raw, input, offset);
  }

  @Override
  void beginMember() throws IOException {
    if (take(3) != 0x088b1f) {
      throw new FormatException("no gzip member starts here");
    }
    long flags = take(1);
    take(6);
    for (long extra = (flags & EXTRA) == 0 ? 0 : take(2); extra > 0; extra--) {
      take(1);
    }
    skipText(flags & NAME);
    skipText(flags & COMMENT);
    take((flags & HEADER_CRC) == 0 ? 0 : 2);
    inflater.reset();
    crc.reset();
    inMember = true;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    while (inMember) {
      if (failure != null) {
        throw failure;
      }
      if (inflater.finished()) {
        inMember = false;
        if (take(4) != crc.getValue() || take(4) != (produced & 0xffffffffL)) {
          throw new FormatException("the gzip checksum is wrong");
        }
        break;
      }
      boolean more = refill();
      inflater.setInput(input);
      try {
        inflater.inflate(bytes, offset, length);
      } catch (DataFormatException e) {
        // What came out before the fault may end with whole records, so that is given first.
        failure = new FormatException("the gzip data is corrupt: " + e.getMessage());
      }
      int read = (int) (inflater.getBytesWritten() - produced);
      if (read > 0) {
        produced += read;
        crc.update(bytes, offset, read);
        return read;
      }
      if (!more && !inflater.finished()) {
        throw FormatException.endOfFile();
      }
    }
    return -1;
  }

  @Override
  public void end() {
    inflater.end();
  }

  private void skipText(long present) throws IOException {
    for (long last = present; last != 0; ) {
      last = take(1);
    }
  }

  /** A little-endian number of this many bytes. */
  private long take(int count) throws IOException {
    long value = 0;
    for (int i = 0; i < count; i++) {
      if (!refill()) {
        throw FormatException.endOfFile();
      }
      value |= (input.get() & 0xffL) << (8 * i);
    }
    return value;
  }
}
