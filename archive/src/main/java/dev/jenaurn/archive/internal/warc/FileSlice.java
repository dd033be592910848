package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.archive.internal.body.BulkInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;

/** A range of a file, to be read as a stream or, for a ZIP file within another, as a channel. */
final class FileSlice extends BulkInputStream implements SeekableByteChannel {
  private final FileChannel file;
  private final long start;
  private final long size;
  private long position;

  /** Each slice has a channel of its own, as interrupting a thread closes the channel it reads. */
  FileSlice(Path file, long start, long end) throws IOException {
    this.file = FileChannel.open(file);
    this.start = start;
    this.size = Math.max(0, end - start);
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int length) throws IOException {
    return read(ByteBuffer.wrap(bytes, offset, length));
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    if (position >= size) {
      return -1;
    }
    int wanted = (int) Math.min(into.remaining(), size - position);
    int read = file.read(into.slice(into.position(), wanted), start + position);
    if (read > 0) {
      into.position(into.position() + read);
      position += read;
    }
    return read;
  }

  @Override
  public long skip(long count) {
    long skipped = Math.max(0, Math.min(count, size - position));
    position += skipped;
    return skipped;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long next) throws IOException {
    if (next < 0) {
      throw new FormatException("an offset in the ZIP file is negative");
    }
    position = next;
    return this;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int write(ByteBuffer bytes) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long length) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return file.isOpen();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
