package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.archive.internal.body.BodyDecoder;
import dev.jenaurn.archive.internal.warc.Dechunker.Framing;
import dev.jenaurn.internal.files.BulkInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The decoded body of a record. Its last bytes are given only once its lengths and digests have
 * proved right, so a reader that stops at a known length cannot miss a failure.
 */
final class RecordBody extends BulkInputStream {
  private static final int PEEK = 16384;
  private static final int UNREAD = -2;
  private static final Pattern TEXT = Pattern.compile("text/.*|.*[/+](xml|json|javascript)");
  private static final Pattern GZIP_FILE = Pattern.compile("(?i)(gz|gzip|svgz)($|[?&#;])");

  private final CaptureRecord reply;
  private final @Nullable String payloadDigest;
  private final List<MessageDigest> payloadDigesters = new ArrayList<>();
  private final InputStream decoded;
  private final boolean chunked;
  private final boolean coded;
  private final boolean gzip;
  private long lineEnds = -1;

  /** The byte that is held back, or -1 at the end. */
  private int next = UNREAD;

  /** Reads the first bytes, to see how the body is coded. */
  RecordBody(CaptureRecord reply, String archive, String what, long limit) throws IOException {
    this.reply = reply;
    this.payloadDigest = Checksums.parse(reply.header().field("WARC-Payload-Digest"));
    HttpHead head = reply.head();
    int peek = (int) Math.min(PEEK, reply.payloadLength() + 1);
    PushbackInputStream payload = new PushbackInputStream(digested(new Payload()), peek);
    byte[] start = payload.readNBytes(peek);
    payload.unread(start);

    Framing framing = Dechunker.framing(start, reply.payloadLength());
    this.chunked =
        head.fields().contains("Transfer-Encoding", "chunked")
            ? framing != Framing.NONE
            : framing == Framing.COMPLETE
                && head.length() > 0
                && head.contentLength() != reply.payloadLength();
    this.gzip = start.length > 1 && start[0] == 0x1f && start[1] == (byte) 0x8b;
    List<String> codings = head.codings();
    if (gzip && BodyDecoder.isIdentity(codings) && isText(reply)) {
      codings = List.of("gzip");
    }
    this.coded = !BodyDecoder.isIdentity(codings);
    InputStream entity = chunked ? digested(new Dechunker(payload)) : payload;
    InputStream plain = BodyDecoder.decode(archive, what, entity, codings, limit);
    this.decoded = coded ? digested(plain) : plain;
  }

  /** Text is never gzip data, so the header that said so was dropped. */
  private static boolean isText(CaptureRecord reply) {
    String type = reply.head().mediaType();
    return type != null && TEXT.matcher(type).matches() && !GZIP_FILE.matcher(reply.url()).find();
  }

  /** Crawlers disagree on whether the digest is taken before or after each coding is undone. */
  private InputStream digested(InputStream in) {
    if (payloadDigest == null) {
      return in;
    }
    MessageDigest digester = Checksums.digester(payloadDigest);
    payloadDigesters.add(digester);
    return new DigestInputStream(in, digester);
  }

  /** The number of bytes, or -1 where only reading them tells. */
  long length() {
    return chunked || coded ? -1 : reply.payloadLength();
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
    if (next < 0) {
      String problem = chunked ? null : reply.shortfall(gzip, lineEnds);
      if (problem != null) {
        throw new FormatException(problem);
      }
      checkDigests();
    }
  }

  /** Writers get one digest or the other wrong, but damage spoils both. */
  private void checkDigests() throws FormatException {
    CaptureRecord.BlockDigest block = reply.blockDigest();
    boolean sound =
        (payloadDigest == null && block == null)
            || payloadDigesters.stream().anyMatch(d -> Checksums.finish(d).equals(payloadDigest))
            || (block != null && Checksums.finish(block.digester()).equals(block.expected()));
    if (!sound) {
      throw new FormatException("the body does not match its digest");
    }
  }

  @Override
  public void close() throws IOException {
    decoded.close();
  }

  /** The rest of the block. */
  private final class Payload extends BulkInputStream {
    private long left = reply.payloadLength();

    @Override
    protected int readSome(byte[] bytes, int offset, int length) throws IOException {
      if (left == 0) {
        // This reaches the end of the gzip member, whose checksum is then checked.
        lineEnds = lineEnds < 0 ? reply.takeLineEnds() : lineEnds;
        return -1;
      }
      int read = reply.input().read(bytes, offset, (int) Math.min(length, left));
      if (read < 0) {
        throw FormatException.endOfFile();
      }
      CaptureRecord.BlockDigest block = reply.blockDigest();
      if (block != null) {
        block.digester().update(bytes, offset, read);
      }
      left -= read;
      return read;
    }
  }
}
