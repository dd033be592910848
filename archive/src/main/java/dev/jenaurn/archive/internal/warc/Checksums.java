package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.archive.internal.body.Digests;
import java.security.MessageDigest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.netpreserve.jwarc.WarcDigest;

/** The digests of records that can be checked, spelled as {@link Digests} does. */
final class Checksums {
  static final String EMPTY = "sha1:3I42H3S6NNFQ2MSVX7XZKYAYSCX5QBYJ";

  private static final Pattern CHECKABLE =
      Pattern.compile("sha1:.{32}|md5:.{26}={6}|sha256:.{52}={4}|sha384:.{77}={3}|sha512:.{103}=");

  private Checksums() {}

  /** The digest in a header, or null if it is missing, malformed or of an unknown algorithm. */
  static @Nullable String parse(@Nullable String header) {
    if (header == null || isUsualSpelling(header)) {
      return header;
    }
    return Digests.normalize(header).filter(CHECKABLE.asMatchPredicate()).orElse(null);
  }

  static String finish(MessageDigest digester) {
    return new WarcDigest(digester).toString();
  }

  private static boolean isUsualSpelling(String header) {
    if (header.length() != EMPTY.length() || !header.startsWith("sha1:")) {
      return false;
    }
    for (int i = "sha1:".length(); i < header.length(); i++) {
      char c = header.charAt(i);
      if ((c < 'A' || c > 'Z') && (c < '2' || c > '7')) {
        return false;
      }
    }
    return true;
  }
}
