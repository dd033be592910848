package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.archive.internal.warc.RecordInput.Position;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds the next place where a record may start, after damage. */
final class RecordSearch {
  private RecordSearch() {}

  /** The next WARC version line or, if wanted, gzip member. */
  static @Nullable Position nextSignature(RecordInput input, boolean warc, boolean gzip)
      throws IOException {
    while (input.hasMore()) {
      int first = input.peek();
      if ((warc && first == 'W') || (gzip && first == 0x1f)) {
        Position start = input.position();
        if (takes(input, first == 'W' ? "WARC/" : "\u001f\u008b\b")) {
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
