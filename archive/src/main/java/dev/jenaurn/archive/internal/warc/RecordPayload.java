package dev.jenaurn.archive.internal.warc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.jenaurn.archive.internal.body.BulkInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a record's block that follow its HTTP head. Some writers count a line end that
 * follows the body as part of the block. Those bytes are left off where a digest, or else the
 * site's {@code Content-Length}, shows that they are not the body's.
 */
final class RecordPayload extends BulkInputStream {
  /** The length of the two line ends that close a record. */
  private static final int MOST_SURPLUS = 4;

  private final CaptureRecord record;
  private final RunningDigests digests;
  private final int tailLength;
  private long left;
  private @Nullable InputStream tail;
  private boolean proven;
  private long lineEnds = -1;

  RecordPayload(CaptureRecord record) {
    this.record = record;
    digests = record.blockDigests().another();
    long sent = record.head().contentLength();
    boolean mayHaveSurplus = sent < 0 ? !digests.isEmpty() : sent != record.payloadLength();
    tailLength = mayHaveSurplus ? (int) Math.min(MOST_SURPLUS, record.payloadLength()) : 0;
    left = record.payloadLength() - tailLength;
  }

  /** The number of bytes, or -1 where only reading them tells. */
  long length() {
    return tailLength == 0 ? record.payloadLength() : -1;
  }

  /** After the last byte: whether the payload or the whole block has a declared digest. */
  boolean isProven() {
    return proven;
  }

  /** After the last byte: how many CR and LF bytes follow the block. */
  long lineEnds() {
    return lineEnds;
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int length) throws IOException {
    if (left == 0) {
      return readTail(bytes, offset, length);
    }
    int read = record.input().read(bytes, offset, (int) Math.min(length, left));
    if (read < 0) {
      throw FormatException.endOfFile();
    }
    digests.update(bytes, offset, read);
    record.blockDigests().update(bytes, offset, read);
    left -= read;
    return read;
  }

  private int readTail(byte[] bytes, int offset, int length) throws IOException {
    if (tail == null) {
      byte[] last = record.input().readNBytes(tailLength);
      if (last.length < tailLength) {
        throw FormatException.endOfFile();
      }
      byte[] completed = withMissedLineEnd(last);
      tail =
          completed == null
              ? new ByteArrayInputStream(last, 0, bodyBytesIn(last))
              : new ByteArrayInputStream(completed);
      proven |= completed != null;
    }
    int read = tail.read(bytes, offset, length);
    if (read < 0 && lineEnds < 0) {
      // This reaches the end of the gzip member, whose checksum is then checked.
      lineEnds = record.takeLineEnds();
    }
    return read;
  }

  /**
   * The block's last bytes and the line end that its length just missed, if the body's length and
   * digest both show that there was one; otherwise null.
   */
  private byte @Nullable [] withMissedLineEnd(byte[] last) {
    long missing = record.head().contentLength() - record.payloadLength();
    if (missing != 1 && missing != 2) {
      return null;
    }
    byte[] completed = ArrayUtils.addAll(last, (missing == 1 ? "\n" : "\r\n").getBytes(ISO_8859_1));
    return digests.matchesWith(completed, completed.length) ? completed : null;
  }

  /** How many of the block's last bytes belong to the body. Also settles {@link #isProven}. */
  private int bodyBytesIn(byte[] last) {
    int least = last.length;
    while (least > 0 && (last[least - 1] == '\r' || last[least - 1] == '\n')) {
      least--;
    }
    int byPayloadDigest = longestMatch(digests, last, least);
    if (byPayloadDigest >= 0) {
      proven = true;
      return byPayloadDigest;
    }
    int byBlockDigest = longestMatch(record.blockDigests(), last, least);
    proven = byBlockDigest >= 0;
    long sent = record.head().contentLength();
    long byLength = sent - (record.payloadLength() - last.length);
    if (sent >= 0 && byLength >= least && byLength <= last.length) {
      return (int) byLength;
    }
    return proven ? byBlockDigest : last.length;
  }

  private static int longestMatch(RunningDigests digests, byte[] last, int least) {
    for (int length = last.length; length >= least; length--) {
      if (digests.matchesWith(last, length)) {
        return length;
      }
    }
    return -1;
  }
}
