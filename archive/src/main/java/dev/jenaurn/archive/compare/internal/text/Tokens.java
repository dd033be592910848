package dev.jenaurn.archive.compare.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Cuts text in any script into words and marks of punctuation. */
public final class Tokens {
  /** The scripts that are written without spaces, in which each character stands for a word. */
  private static final String UNSPACED =
      "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}\\p{IsTibetan}";

  private static final Pattern TOKEN =
      Pattern.compile(
          "[a-zA-Z0-9]++(?![^\\x00-\\x7F])|[\\p{L}\\p{N}\\p{M}&&[^"
              + UNSPACED
              + "]]++|[^\\s\\p{Z}\\p{Cf}]");

  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\p{Cf}]++");

  /** A site's new software writes an address or a DOI in its own way. */
  private static final Pattern SCHEME = Pattern.compile("https?://(?:(?:dx\\.)?doi\\.org/)?|doi:");

  private Tokens() {}

  /** The tokens with their places. */
  public static Stream<MatchResult> in(String text) {
    return TOKEN.matcher(text).results();
  }

  /**
   * Paragraphs without what markup and typesetting decide. Only figures need a space between them.
   */
  public static String withoutLayout(List<String> paragraphs) {
    String plain = StringUtils.replaceChars(String.join(" ", paragraphs), "‘’“”–—", "''\"\"--");
    String text = SCHEME.matcher(plain).replaceAll("");
    return SPACES.matcher(text).replaceAll(space -> isBetweenDigits(text, space) ? " " : "");
  }

  private static boolean isBetweenDigits(String text, MatchResult space) {
    return space.start() > 0
        && space.end() < text.length()
        && Character.isDigit(text.charAt(space.start() - 1))
        && Character.isDigit(text.charAt(space.end()));
  }

  /** The tokens. */
  public static List<String> of(String text) {
    return in(text).map(MatchResult::group).toList();
  }

  /**
   * The Dice coefficient of the pairs of neighbouring tokens, the start and end counting as one.
   */
  public static double similarity(String one, String other) {
    long[] first = pairs(one);
    long[] second = pairs(other);
    int shared = 0;
    for (int i = 0, j = 0; i < first.length && j < second.length; ) {
      int order = Long.compare(first[i], second[j]);
      shared += order == 0 ? 1 : 0;
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return 2.0 * shared / (first.length + second.length);
  }

  private static long[] pairs(String text) {
    int[] hashes = in(text).mapToInt(token -> token.group().hashCode()).toArray();
    long[] pairs = new long[hashes.length + 1];
    for (int i = 0; i < hashes.length; i++) {
      pairs[i] |= Integer.toUnsignedLong(hashes[i]);
      pairs[i + 1] = (long) hashes[i] << 32;
    }
    Arrays.sort(pairs);
    return pairs;
  }
}
