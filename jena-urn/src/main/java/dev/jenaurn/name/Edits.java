package dev.jenaurn.name;

import dev.jenaurn.internal.values.Percent;

/** Changes to a range of a name. Each returns the very same string when there is nothing to do. */
final class Edits {
  private Edits() {}

  /** Lower-cases ASCII letters, but not the hex digits of escapes. */
  static String lowerCase(String text, int from, int to) {
    if ((Chars.union(text, from, to) & Chars.UPPER) == 0) {
      return text;
    }
    char[] lower = text.toCharArray();
    for (int i = from; i < to; i++) {
      lower[i] = Chars.lower(lower[i]);
    }
    int escape = text.indexOf('%', from - 2);
    if (escape < 0) {
      return new String(lower);
    }
    for (; escape >= 0 && escape < to; escape = text.indexOf('%', escape + 1)) {
      if (Percent.isAt(text, escape)) {
        text.getChars(escape, escape + 3, lower, escape);
      }
    }
    return replaceRest(text, 0, new String(lower));
  }

  static String replace(String text, int from, int to, String replacement) {
    if (replacement.length() == to - from && text.startsWith(replacement, from)) {
      return text;
    }
    return new StringBuilder(text).replace(from, to, replacement).toString();
  }

  /** Replaces everything from an index on. */
  static String replaceRest(String text, int from, String replacement) {
    return replace(text, from, text.length(), replacement);
  }

  /** Escapes each of these ASCII characters from an index on. */
  static String escape(String text, int from, String characters) {
    StringBuilder out = new StringBuilder();
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (characters.indexOf(c) >= 0) {
        Percent.append(out, c);
      } else {
        out.append(c);
      }
    }
    return replaceRest(text, from, out.toString());
  }

  /**
   * Escapes what Jena's parsers would silently remove from an IRI's path: the dots of a {@code .}
   * or {@code ..} segment, and the last of several closing slashes. Only for namespaces in which an
   * escape means the same as its character.
   */
  static String protectSegments(String text, int from) {
    int dot = text.indexOf("/.", from);
    if (dot < 0 && !text.endsWith("//")) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length() + 8);
    int copied = 0;
    for (; dot >= 0; dot = text.indexOf("/.", dot + 1)) {
      int end = Chars.at(text, dot + 2) == '.' ? dot + 3 : dot + 2;
      if (end == text.length() || text.charAt(end) == '/') {
        out.append(text, copied, dot + 1).append("%2E".repeat(end - dot - 1));
        copied = end;
      }
    }
    out.append(text, copied, text.length());
    if (text.endsWith("//")) {
      out.replace(out.length() - 1, out.length(), "%2F");
    }
    return replaceRest(text, 0, out.toString());
  }
}
