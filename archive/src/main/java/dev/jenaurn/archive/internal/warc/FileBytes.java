package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.internal.files.BulkInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/**
 * The bytes of one WARC or ARC file, which may be an entry of a ZIP file.
 *
 * @param zipEntry as in {@link RecordLocation}
 * @param end where the bytes end in the file
 */
record FileBytes(Path file, long zipEntry, long end) {
  /**
   * The bytes from an offset on. Each stream has a channel of its own, as interrupting a thread
   * closes the channel that it reads.
   */
  InputStream from(long offset) throws IOException {
    if (zipEntry < 0) {
      return new Slice(Files.newByteChannel(file), offset, end);
    }
    return new Inflated(new Slice(Files.newByteChannel(file), zipEntry, end), offset);
  }

  private static final class Slice extends BulkInputStream {
    private final SeekableByteChannel channel;
    private final long end;
    private long position;
    private boolean moved = true;

    Slice(SeekableByteChannel channel, long start, long end) {
      this.channel = channel;
      this.position = start;
      this.end = end;
    }

    @Override
    protected int readSome(byte[] bytes, int offset, int length) throws IOException {
      if (position >= end) {
        return -1;
      }
      if (moved) {
        channel.position(position);
        moved = false;
      }
      int wanted = (int) Math.min(length, end - position);
      int read = channel.read(ByteBuffer.wrap(bytes, offset, wanted));
      position += Math.max(read, 0);
      return read;
    }

    @Override
    public long skip(long count) {
      long skipped = Math.max(0, Math.min(count, end - position));
      position += skipped;
      moved = true;
      return skipped;
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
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
