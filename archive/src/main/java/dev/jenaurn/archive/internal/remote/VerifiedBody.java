package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Verification;
import dev.jenaurn.archive.internal.body.BulkInputStream;
import dev.jenaurn.archive.internal.body.Digests;
import dev.jenaurn.archive.internal.http.ArchiveReply;
import java.io.IOException;
import java.io.InputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A replayed body, decoded, and checked at its end against the digests that are listed for it. pywb
 * cuts a body at an archived {@code Content-Length} that is too short, and nothing else shows that.
 */
final class VerifiedBody extends BulkInputStream {
  private final Capture capture;
  private final List<String> listed;
  private final boolean isServerSound;
  private final boolean isComparable;
  private final boolean condemns;
  private final List<MessageDigest> computed = new ArrayList<>();
  private final Consumer<String> warnings;
  private final InputStream in;
  private @Nullable Verification verification;

  /** Reading fails on a mismatch only if the digests of this server, and of this row, are sound. */
  VerifiedBody(
      Capture capture,
      LookAlikes.@Nullable Entry entry,
      boolean isServerSound,
      ArchiveReply reply,
      Consumer<String> warnings) {
    this.capture = capture;
    this.warnings = warnings;
    this.listed =
        entry != null && !isServerSound
            ? entry.digests()
            : capture.digest().stream().filter(own -> entry != null).toList();
    this.isServerSound = isServerSound;
    this.isComparable = isComparable(reply) && !listed.stream().allMatch(Digests::isOfEmptyBody);
    this.condemns =
        isServerSound && entry != null && !Digests.isGarbled(entry.row().listedDigest());
    // An archive may compress on its own account, so either form of the body may match.
    this.in = digested(reply.body(describe(capture), this::digested));
  }

  static String describe(Capture capture) {
    return "the capture of " + capture.url() + " at " + capture.time();
  }

  private InputStream digested(InputStream bytes) {
    Optional<MessageDigest> digester = listed.stream().findFirst().flatMap(Digests::start);
    digester.ifPresent(computed::add);
    return digester.isPresent() ? new DigestInputStream(bytes, digester.get()) : bytes;
  }

  /**
   * A crawler digests the bytes that it got, often with their chunks, and those cannot be had once
   * the archive has undone a coding. Heritrix gives a "not modified" revisit the digest of nothing.
   */
  private static boolean isComparable(ArchiveReply reply) {
    boolean wasDecoded =
        reply.header("X-Archive-Orig-Content-Encoding").isPresent()
            && reply.header("Content-Encoding").isEmpty();
    return !wasDecoded && reply.header("X-Archive-Orig-Transfer-Encoding").isEmpty();
  }

  Verification verification() {
    return verification == null ? Verification.UNCHECKED : verification;
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int length) throws IOException {
    int count = in.read(bytes, offset, length);
    if (count < 0 && verification == null) {
      verification = check();
      if (!condemns && verification == Verification.MISMATCHED) {
        warnings.accept(describe(capture) + " is not verified: it lacks its listed digest");
      }
    }
    if (condemns && verification == Verification.MISMATCHED) {
      String problem = describe(capture) + " is replayed with a body that lacks its listed digest";
      throw new ArchiveException(capture.archive(), Reason.DAMAGED, problem);
    }
    return count;
  }

  /** The Internet Archive digested its early records with a line feed that it does not send. */
  private Verification check() {
    for (MessageDigest digester : computed) {
      MessageDigest longer = Digests.copy(digester);
      longer.update((byte) '\n');
      if (isListed(digester) || (!isServerSound && isListed(longer))) {
        return Verification.VERIFIED;
      }
    }
    return isComparable && !computed.isEmpty() ? Verification.MISMATCHED : Verification.UNCHECKED;
  }

  private boolean isListed(MessageDigest digester) {
    String value = ":" + Digests.finish(digester);
    return listed.stream().anyMatch(digest -> digest.endsWith(value));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
