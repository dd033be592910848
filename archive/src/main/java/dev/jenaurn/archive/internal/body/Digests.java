package dev.jenaurn.archive.internal.body;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.codec.binary.Base32;
import org.netpreserve.jwarc.WarcDigest;

/** Digests as archives list them, brought to one spelling so that they can be compared. */
public final class Digests {
  private static final Pattern USUAL = Pattern.compile("sha1:[A-Z2-7]{32}");

  private static final Pattern HEX_AS_BASE32 = Pattern.compile("(\\w+:)?[A-F2-7]+");

  private Digests() {}

  /**
   * Spells a digest as {@code algorithm:BASE32}. It may be given in hex, Base32 or Base64, and CDX
   * files leave out the algorithm, which then follows from the length.
   *
   * @return empty for text that is no digest, such as the {@code -} of a CDX line
   */
  public static Optional<String> normalize(String digest) {
    String prefixed = digest.contains(":") ? digest : algorithm(digest) + ":" + digest;
    if (USUAL.matcher(prefixed).matches()) {
      return Optional.of(prefixed);
    }
    try {
      // jwarc takes the 32 characters of an MD5 in padded Base32 for hex, so it gets no padding.
      WarcDigest parsed = new WarcDigest(prefixed.replace("=", ""));
      byte[] bytes = parsed.bytes();
      return bytes.length < 16
          ? Optional.empty()
          : Optional.of(parsed.algorithm() + ":" + new Base32().encodeAsString(bytes));
    } catch (IllegalArgumentException | IndexOutOfBoundsException | NegativeArraySizeException e) {
      return Optional.empty();
    }
  }

  /**
   * Whether an index has spoilt a digest. OutbackCDX passes each through Base32, which leaves of
   * hexadecimal only A to F and 2 to 7, and pads a SHA-256.
   */
  public static boolean isGarbled(String listed) {
    return HEX_AS_BASE32.matcher(listed).matches()
        || normalize(listed)
            .filter(
                normal ->
                    start(normal)
                        .filter(
                            none ->
                                finish(none).length() != normal.length() - normal.indexOf(':') - 1)
                        .isPresent())
            .isPresent();
  }

  /** Whether two normalized digests have one algorithm, without which they say nothing. */
  public static boolean areComparable(String a, String b) {
    return a.regionMatches(0, b, 0, a.indexOf(':') + 1);
  }

  /** Whether a digest in any spelling is that of no bytes. */
  public static boolean isOfEmptyBody(String digest) {
    return normalize(digest)
        .filter(
            normal -> start(normal).filter(none -> normal.endsWith(":" + finish(none))).isPresent())
        .isPresent();
  }

  /** Starts to compute the kind of digest that a normalized one is; empty if Java has no such. */
  public static Optional<MessageDigest> start(String digest) {
    try {
      return Optional.of(WarcDigest.getDigester(digest.substring(0, digest.indexOf(':'))));
    } catch (NoSuchAlgorithmException e) {
      return Optional.empty();
    }
  }

  /** Finishes a computation, and gives what a normalized digest has after its colon. */
  public static String finish(MessageDigest computed) {
    return new Base32().encodeAsString(computed.digest());
  }

  private static String algorithm(String bare) {
    return switch (bare.length()) {
      case 44, 52, 56, 64 -> "sha256";
      default -> "sha1";
    };
  }

  /** A computation that goes on from where another has got to. */
  public static MessageDigest copy(MessageDigest digester) {
    try {
      return (MessageDigest) digester.clone();
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }
}
