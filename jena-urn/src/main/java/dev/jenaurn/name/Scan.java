package dev.jenaurn.name;

import dev.jenaurn.internal.values.Percent;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over a text finds of RFC 8141's generic syntax.
 *
 * <pre>
 * name = "urn:" NID ":" NSS [ "?+" r ] [ "?=" q ] [ "#" f ]
 * NID  = alphanum 0*30( alphanum / "-" ) alphanum
 * NSS  = pchar *( pchar / "/" )
 * </pre>
 *
 * @param start the index of the name, after any white space and angle brackets
 * @param end the index after the name
 * @param nid the index of the NID; equal to {@code start} in the duri and tdb schemes
 * @param nss the index of the NSS
 * @param plain the index up to which the NSS is in generic normal form; {@link Components} goes on
 *     from there
 */
record Scan(int start, int end, int nid, int nss, int plain) {
  static final int LONGEST_NID = 32;

  /** Scans a text; null when it is no name, which {@link ParseFailures} then explains. */
  static @Nullable Scan of(String text) {
    int start = 0;
    int end = text.length();
    while (start < end) {
      char first = text.charAt(start);
      char last = text.charAt(end - 1);
      if (Chars.isSpace(first)) {
        start++;
      } else if (Chars.isSpace(last)) {
        end--;
      } else if (first == '<' && last == '>') {
        start++;
        end--;
      } else {
        break;
      }
    }
    if (!Chars.hasWord(text, start, "urn:")) {
      return ofScheme(text, start, end);
    }
    int nid = start + 4;
    int colon = Chars.skip(text, nid, end, Chars.LDH);
    int nss = colon + 1;
    if (nss >= end || text.charAt(colon) != ':' || !isNid(text, nid, colon)) {
      return null;
    }
    return new Scan(
        start, end, nid, nss, text.charAt(nss) == '/' ? nss : skipPlain(text, nss, end));
  }

  private static @Nullable Scan ofScheme(String text, int start, int end) {
    int length =
        Chars.hasWord(text, start, "duri:") ? 5 : Chars.hasWord(text, start, "tdb:") ? 4 : 0;
    int nss = start + length;
    return length > 0 && Chars.is(Chars.at(text, nss), Chars.DIGIT)
        ? new Scan(start, end, start, nss, nss)
        : null;
  }

  private static int skipPlain(String text, int from, int end) {
    int i = Chars.skip(text, from, end, Chars.NSS);
    while (i < end
        && Percent.isAt(text, i)
        && text.charAt(i + 1) < 'a'
        && text.charAt(i + 2) < 'a') {
      i = Chars.skip(text, i + 3, end, Chars.NSS);
    }
    return i;
  }

  /** Whether a range of letters, digits and hyphens has the length and the ends of a NID. */
  static boolean isNid(String text, int from, int to) {
    return to - from >= 2
        && to - from <= LONGEST_NID
        && text.charAt(from) != '-'
        && text.charAt(to - 1) != '-';
  }

  /** A NID that stands on its own, checked and in lower case. */
  static String requireNid(String text) {
    if (!Chars.all(text, 0, text.length(), Chars.LDH) || !isNid(text, 0, text.length())) {
      throw new IllegalArgumentException(
          UrnParseException.quote(text)
              + " is not a NID: 2 to 32 letters, digits and hyphens, with no hyphen at either end");
    }
    return Edits.lowerCase(text, 0, text.length());
  }

  boolean isUrn() {
    return nid > start;
  }
}
