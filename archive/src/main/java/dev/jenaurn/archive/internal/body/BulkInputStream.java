package dev.jenaurn.archive.internal.body;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is defined by how it reads into an array. */
public abstract class BulkInputStream extends InputStream {
  /** Reads at least one byte of at most {@code length}, which is positive; -1 at the end. */
  protected abstract int readSome(byte[] bytes, int offset, int length) throws IOException;

  @Override
  public final int read(byte[] bytes, int offset, int length) throws IOException {
    return length == 0 ? 0 : readSome(bytes, offset, length);
  }

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readSome(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }
}
