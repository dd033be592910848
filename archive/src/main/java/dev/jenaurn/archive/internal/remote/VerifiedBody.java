package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.internal.body.BulkInputStream;
import dev.jenaurn.archive.internal.body.Digests;
import dev.jenaurn.archive.internal.http.ArchiveReply;
import java.io.IOException;
import java.io.InputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A replayed body that must have the digest of its index row. pywb cuts a body at an archived
 * {@code Content-Length} that is too short, and nothing else shows that.
 */
final class VerifiedBody extends BulkInputStream {
  private final Capture capture;
  private final String digest;
  private final MessageDigest asSent;
  private final MessageDigest decoded;
  private final InputStream in;
  private @Nullable Boolean isSound;

  private VerifiedBody(Capture capture, String digest, ArchiveReply reply) {
    this.capture = capture;
    this.digest = digest;
    this.asSent = Digests.start(digest).orElseThrow();
    this.decoded = Digests.start(digest).orElseThrow();
    this.in =
        new DigestInputStream(
            reply.body(describe(capture), raw -> new DigestInputStream(raw, asSent)), decoded);
  }

  /** The decoded body, which fails at its end if it can be checked and is not what was listed. */
  static InputStream of(Capture capture, ArchiveReply reply) {
    return capture
        .digest()
        .filter(digest -> Digests.start(digest).isPresent() && canBeChecked(digest, reply))
        .<InputStream>map(digest -> new VerifiedBody(capture, digest, reply))
        .orElseGet(() -> reply.body(describe(capture), UnaryOperator.identity()));
  }

  static String describe(Capture capture) {
    return "the capture of " + capture.url() + " at " + capture.time();
  }

  /**
   * A crawler digests the bytes that it got, often with their chunks, and those cannot be had once
   * the archive has undone a coding. Heritrix gives a "not modified" revisit the digest of nothing.
   */
  private static boolean canBeChecked(String digest, ArchiveReply reply) {
    boolean wasDecoded =
        reply.header("X-Archive-Orig-Content-Encoding").isPresent()
            && reply.header("Content-Encoding").isEmpty();
    return reply.status() / 100 == 2
        && !wasDecoded
        && reply.header("X-Archive-Orig-Transfer-Encoding").isEmpty()
        && !Digests.isOfEmptyBody(digest);
  }

  /** An archive may compress on its own account, so either form of the body may match. */
  @Override
  protected int readSome(byte[] bytes, int offset, int length) throws IOException {
    int count = in.read(bytes, offset, length);
    if (count < 0 && isSound == null) {
      isSound = Digests.matches(digest, asSent) || Digests.matches(digest, decoded);
    }
    if (Objects.equals(isSound, false)) {
      String problem = describe(capture) + " is replayed with a body that lacks its listed digest";
      throw new ArchiveException(capture.archive(), Reason.DAMAGED, problem);
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
