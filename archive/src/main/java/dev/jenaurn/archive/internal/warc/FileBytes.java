package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.archive.internal.body.BulkInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/**
 * The bytes of one WARC or ARC file, which may be an entry of a ZIP file.
 *
 * @param zipEntries as in {@link RecordLocation}
 * @param end where the bytes end in the file
 */
record FileBytes(Path file, List<Long> zipEntries, long end) {
  /** A new stream of the bytes from an offset on. */
  InputStream from(long offset) throws IOException {
    InputStream in = new FileSlice(file, zipEntries.isEmpty() ? offset : zipEntries.get(0), end);
    for (int next = 1; next <= zipEntries.size(); next++) {
      in = new Inflated(in, next < zipEntries.size() ? zipEntries.get(next) : offset);
    }
    return in;
  }

  /** The Zstandard dictionary that starts at an offset, or no bytes if none does. */
  byte[] dictionaryAt(long offset) throws IOException {
    try (InputStream in = from(offset)) {
      return ZstdDecompressor.readDictionary(in);
    }
  }

  boolean isDeflated() {
    return !zipEntries.isEmpty();
  }

  /** The offset in the file itself that is nearest before an offset in these bytes. */
  long fileOffset(long offset) {
    return isDeflated() ? zipEntries.get(0) : offset;
  }

  private static final class Inflated extends BulkInputStream {
    private final Inflater inflater = new Inflater(true);
    private final InputStream in;
    private long unwanted;

    Inflated(InputStream deflated, long offset) {
      this.in = new InflaterInputStream(deflated, inflater, 16384);
      this.unwanted = offset;
    }

    @Override
    protected int readSome(byte[] bytes, int offset, int length) throws IOException {
      try {
        while (unwanted > 0) {
          int read = in.read(bytes, offset, (int) Math.min(length, unwanted));
          if (read < 0) {
            return -1;
          }
          unwanted -= read;
        }
        return in.read(bytes, offset, length);
      } catch (ZipException | EOFException e) {
        throw new FormatException("the ZIP entry is corrupt: " + e.getMessage());
      }
    }

    @Override
    public void close() throws IOException {
      inflater.end();
      in.close();
    }
  }
}
