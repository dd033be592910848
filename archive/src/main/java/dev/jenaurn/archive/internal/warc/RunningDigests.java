package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.archive.internal.body.Digests;
import java.io.InputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;

/**
 * Hashes some bytes with the algorithms of the digests that a record declares. A match with any of
 * those counts, because some writers put the block's digest in the payload's field.
 */
final class RunningDigests {
  private final List<String> declared;
  private final List<MessageDigest> digesters = new ArrayList<>(1);

  RunningDigests(List<String> declared) {
    this.declared = declared;
    for (String digest : declared) {
      if (digesters.isEmpty() || !Digests.areComparable(digest, declared.get(0))) {
        digesters.add(Digests.start(digest).orElseThrow());
      }
    }
  }

  /** A new calculation for the same declared digests, over other bytes. */
  RunningDigests another() {
    return new RunningDigests(declared);
  }

  boolean isEmpty() {
    return declared.isEmpty();
  }

  void update(byte[] bytes, int offset, int length) {
    for (MessageDigest digester : digesters) {
      digester.update(bytes, offset, length);
    }
  }

  /** A stream that hashes what is read through it. */
  InputStream over(InputStream in) {
    InputStream hashed = in;
    for (MessageDigest digester : digesters) {
      hashed = new DigestInputStream(hashed, digester);
    }
    return hashed;
  }

  boolean matches() {
    return matchesWith(new byte[0], 0);
  }

  /**
   * Whether the bytes so far, followed by the first {@code length} of these, have such a digest.
   */
  boolean matchesWith(byte[] more, int length) {
    for (MessageDigest digester : digesters) {
      MessageDigest copy = Digests.copy(digester);
      copy.update(more, 0, length);
      if (declared.contains(Checksums.finish(copy))) {
        return true;
      }
    }
    return false;
  }
}
