package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.archive.internal.body.BulkInputStream;
import dev.jenaurn.archive.internal.http.BodyDecoder;
import dev.jenaurn.archive.internal.warc.Dechunker.Framing;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * The decoded body of a record. Its last bytes are given only once its lengths and digests have
 * proved right, so a reader that stops at a known length cannot miss a failure.
 */
final class RecordBody extends BulkInputStream {
  private static final int PEEK = 16384;
  private static final int UNREAD = -2;

  private final CaptureRecord reply;
  private final RecordPayload payload;
  private final boolean checked;
  private final List<RunningDigests> decodedDigests = new ArrayList<>();
  private final InputStream decoded;
  private final boolean chunked;
  private final boolean coded;
  private final boolean gzip;

  /** The byte that is held back, or -1 at the end. */
  private int next = UNREAD;

  private boolean isVerified;

  /**
   * Reads the first bytes, to see how the body is coded.
   *
   * @param checked false to give what there is of a damaged body, and then end
   */
  RecordBody(CaptureRecord reply, String archive, String what, long limit, boolean checked)
      throws IOException {
    this.reply = reply;
    this.checked = checked;
    this.payload = new RecordPayload(reply);
    HttpHead head = reply.head();
    int peek = (int) Math.min(PEEK, reply.payloadLength() + 1);
    PushbackInputStream stored = new PushbackInputStream(tolerated(payload), peek);
    byte[] start = stored.readNBytes(peek);
    stored.unread(start);
    Framing framing =
        Dechunker.framing(start, start.length < peek ? start.length : reply.payloadLength());
    this.chunked =
        head.fields().contains("Transfer-Encoding", "chunked")
            ? framing != Framing.NONE
            : framing == Framing.COMPLETE
                && head.length() > 0
                && head.contentLength() != reply.payloadLength();
    this.gzip = start.length > 1 && start[0] == 0x1f && start[1] == (byte) 0x8b;
    List<String> codings = head.codings();
    if (BodyDecoder.isIdentity(codings)) {
      codings = BodyDecoder.undeclared(start, head.mediaType(), reply.url(), List.of(), false);
    }
    this.coded = !BodyDecoder.isIdentity(codings);
    InputStream entity = chunked ? digested(tolerated(new Dechunker(stored))) : stored;
    InputStream plain = tolerated(BodyDecoder.decode(archive, what, entity, codings, limit));
    this.decoded = coded ? digested(plain) : plain;
  }

  /** Crawlers disagree on whether the digest is taken before or after each coding is undone. */
  private InputStream digested(InputStream in) {
    RunningDigests digests = reply.blockDigests().another();
    decodedDigests.add(digests);
    return digests.over(in);
  }

  private InputStream tolerated(InputStream in) {
    return checked ? in : new UntilDamage(in);
  }

  /** Whether it has been read to its end, and has a digest that the record declares. */
  boolean isVerified() {
    return isVerified;
  }

  /** The number of bytes, or -1 where only reading them tells. */
  long length() {
    return chunked || coded || !checked ? -1 : payload.length();
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int length) throws IOException {
    if (next == UNREAD) {
      lookAhead();
    }
    if (next < 0) {
      return -1;
    }
    bytes[offset] = (byte) next;
    int read = length == 1 ? 0 : Math.max(decoded.read(bytes, offset + 1, length - 1), 0);
    lookAhead();
    return read + 1;
  }

  private void lookAhead() throws IOException {
    next = decoded.read();
    if (next < 0 && checked) {
      String problem =
          chunked ? reply.markedIncomplete() : reply.shortfall(gzip, payload.lineEnds());
      if (problem != null) {
        throw new FormatException(problem);
      }
      checkDigests();
    }
  }

  /** Writers get one digest or the other wrong, but damage spoils both. */
  private void checkDigests() throws FormatException {
    isVerified = payload.isProven() || decodedDigests.stream().anyMatch(RunningDigests::matches);
    if (!isVerified && !reply.blockDigests().isEmpty()) {
      throw new FormatException("the body does not match its digest");
    }
  }

  @Override
  public void close() throws IOException {
    decoded.close();
  }
}
