package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.archive.internal.warc.RecordInput.Position;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds the next place where a record may start, after damage. */
final class RecordSearch {
  private RecordSearch() {}

  /**
   * The next WARC version line or compressed member.
   *
   * @param warc whether version lines are wanted
   * @param member the first bytes of a member, or null if members are not wanted
   */
  static @Nullable Position nextSignature(RecordInput input, boolean warc, @Nullable String member)
      throws IOException {
    while (input.hasMore()) {
      int first = input.peek();
      String signature = warc && first == 'W' ? "WARC/" : member;
      if (signature != null && first == signature.charAt(0)) {
        Position start = input.position();
        if (takes(input, signature)) {
          return start;
        }
      } else {
        input.buffer().get();
      }
    }
    return null;
  }

  /** The next line that is an ARC header. */
  static @Nullable Position nextArcHeader(RecordInput input) throws IOException {
    input.readThrough('\n', RecordHeader.LIMIT);
    while (input.hasMore()) {
      Position start = input.position();
      if (RecordHeader.arc(input.readThrough('\n', RecordHeader.LIMIT)) != null) {
        return start;
      }
    }
    return null;
  }

  /** Takes as much of the signature as follows. No signature has its first byte twice. */
  private static boolean takes(RecordInput input, String signature) throws IOException {
    for (int i = 0; i < signature.length(); i++) {
      if (!input.mayStartWith(signature.substring(i, i + 1))) {
        return false;
      }
      input.buffer().get();
    }
    return true;
  }
}
