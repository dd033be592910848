package dev.jenaurn.name;

import dev.jenaurn.internal.values.Percent;

/**
 * A URN cut after its NSS, with both halves in generic normal form.
 *
 * @param name {@code urn:NID:NSS}
 * @param rest the r-, q- and f-components with their delimiters
 */
record Components(String name, String rest) {
  private static final String IN_URN = "in a URN";

  /**
   * Reads a trimmed URN from where its scan stopped.
   *
   * @param dropSpace whether the namespace ignores white space, which is otherwise escaped
   */
  static Components read(String text, int nss, int from, boolean dropSpace, Flaws flaws) {
    StringBuilder out = new StringBuilder(text.length() + 8).append(text, 0, from);
    int i = from;
    // The NSS is never empty, so its first character is no delimiter.
    while (i < text.length() && (out.length() == nss || !endsNss(text, i))) {
      char c = text.charAt(i);
      if (dropSpace && Chars.isSpace(c)) {
        flaws.add(i++, "white space is not allowed in a URN");
      } else if (c == '/' && out.length() == nss) {
        flaws.add(i++, "the NSS cannot start with '/'");
        Percent.append(out, c);
      } else {
        i = Escapes.appendLegal(out, text, i, Chars.NSS, IN_URN, flaws);
      }
    }
    String name = Edits.replaceRest(text, 0, out.toString());
    out.setLength(0);
    int hash = indexOf(text, "#", i, text.length());
    if (text.startsWith("?+", i)) {
      int end = indexOf(text, "?=", i + 2, hash);
      appendComponent(out, text, i, end, flaws);
      i = end;
    }
    if (text.startsWith("?=", i)) {
      appendComponent(out, text, i, hash, flaws);
    }
    if (hash < text.length()) {
      appendContent(out.append('#'), text, hash + 1, text.length(), flaws);
    }
    return new Components(name, out.toString());
  }

  private static boolean endsNss(String text, int index) {
    return text.charAt(index) == '#'
        || text.startsWith("?+", index)
        || text.startsWith("?=", index);
  }

  private static int indexOf(String text, String delimiter, int from, int to) {
    int index = text.indexOf(delimiter, from);
    return index < 0 ? to : Math.min(index, to);
  }

  private static void appendComponent(
      StringBuilder out, String text, int from, int to, Flaws flaws) {
    int i = from + 2;
    if (i == to) {
      flaws.add(from, "nothing follows \"" + text.substring(from, to) + "\"");
      return;
    }
    out.append(text, from, i);
    char first = text.charAt(i);
    if (first == '/' || first == '?') {
      flaws.add(i++, "a component cannot start with " + Chars.show(first));
      Percent.append(out, first);
    }
    appendContent(out, text, i, to, flaws);
  }

  private static void appendContent(StringBuilder out, String text, int from, int to, Flaws flaws) {
    for (int i = from; i < to; ) {
      if (text.charAt(i) == '?') {
        out.append(text.charAt(i++));
      } else {
        i = Escapes.appendLegal(out, text, i, Chars.NSS, IN_URN, flaws);
      }
    }
  }

  /** The index in the text that was read of the character at this index of {@link #name}. */
  int indexIn(String text, int index, boolean dropSpace) {
    int i = 0;
    for (int j = 0; j < Math.min(index, name.length()) && i < text.length(); ) {
      int c = text.codePointAt(i);
      if (c == '%' ? Percent.isAt(text, i) : (name.charAt(j) != '%' && Chars.is(c, Chars.NSS))) {
        j++;
      } else if (!(dropSpace && Chars.isSpace(text.charAt(i)))) {
        j += Percent.length(c);
      }
      i += Character.charCount(c);
    }
    return i;
  }
}
