package dev.jenaurn.file.internal;

import dev.jenaurn.internal.values.References;
import java.util.function.Predicate;

/**
 * Hides from Titanium the characters that it would spoil in an IRI. It resolves references with
 * {@code java.net.URI}, which decodes {@code %2F} and {@code %26}, and it takes a reference which
 * that class refuses, such as {@code my data.csv}, for the base itself (apache/jena#4025).
 *
 * <p>Only the expansion can tell which strings are IRIs. So all are masked before it, and unmasked
 * after it. A masked character is a pair of characters outside ASCII, which that class leaves
 * alone.
 *
 * @param isTerm whether a context defines a word, which may then be the prefix of a compact IRI
 * @param trims whether Titanium may drop the white space around a reference
 */
record UriMask(Predicate<String> isTerm, boolean trims) {
  private static final char MARK = '\uE000';
  private static final int SHIFT = 0x4E00;

  String mask(String text) {
    String stripped = text.strip();
    boolean isAbsolute = References.hasScheme(stripped);
    int start = isAbsolute || trims ? text.indexOf(stripped) : 0;
    int end = trims ? start + stripped.length() : text.length();
    int colon = text.indexOf(':');
    boolean hidesColons =
        colon >= 0
            && !isAbsolute
            && !text.startsWith("_:")
            && !isTerm.test(text.substring(0, colon));
    int fragment = text.indexOf('#');
    StringBuilder masked = new StringBuilder(0);
    int copied = 0;
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      boolean isHidden =
          switch (c) {
            case '%', '"', '<', '>', '\\', '^', '`', '{', '|', '}', MARK -> true;
            // A term is a prefix if its IRI ends in one of these.
            case '[', ']' -> !isAbsolute || i < end - 1;
            case ':' -> hidesColons;
            case '#' -> i > fragment;
            // An authority that is empty.
            case '/' ->
                i == 1 && text.startsWith("//") && (end == 2 || "/?#".indexOf(text.charAt(2)) >= 0);
            default -> Character.isSpaceChar(c) || Character.isISOControl(c);
          };
      if (isHidden) {
        masked.append(text, copied, i).append(MARK).append((char) (c + SHIFT));
        copied = i + 1;
      }
    }
    return copied == 0 ? text : masked.append(text, copied, text.length()).toString();
  }

  static String unmask(String text) {
    if (text.indexOf(MARK) < 0) {
      return text;
    }
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      boolean isMasked = text.charAt(i) == MARK && i + 1 < text.length();
      plain.append(isMasked ? (char) (text.charAt(++i) - SHIFT) : text.charAt(i));
    }
    return plain.toString();
  }
}
