package dev.jenaurn.archive.internal.warc;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Buffers the compressed bytes of a file, and keeps track of where each member starts. */
abstract class BufferedDecompressor implements Decompressor {
  /** The compressed bytes that have been read and not yet used. */
  final ByteBuffer input;

  /** How many bytes the current member has given. */
  long produced;

  private final InputStream raw;
  private long inputEnd;
  private long start;

  /** Reads on from {@code input}, which holds the first bytes taken from {@code raw}. */
  BufferedDecompressor(InputStream raw, ByteBuffer input, long offset) {
    this.raw = raw;
    this.input = input;
    this.start = offset;
    this.inputEnd = offset + input.remaining();
  }

  /** Prepares for the member that starts with the next byte of the input. */
  abstract void beginMember() throws IOException;

  @Override
  public final long start() {
    return start;
  }

  @Override
  public final long produced() {
    return produced;
  }

  @Override
  public final long position() {
    return inputEnd - input.remaining();
  }

  @Override
  public final boolean next() throws IOException {
    if (!refill()) {
      return false;
    }
    start = position();
    produced = 0;
    beginMember();
    return true;
  }

  /** Reads more if the input is used up, and returns false at the end of the file. */
  final boolean refill() throws IOException {
    if (!input.hasRemaining()) {
      int read = Math.max(raw.read(input.array(), input.arrayOffset(), input.capacity()), 0);
      input.position(0).limit(read);
      inputEnd += read;
    }
    return input.hasRemaining();
  }
}
