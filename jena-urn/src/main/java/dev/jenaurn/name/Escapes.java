package dev.jenaurn.name;

import dev.jenaurn.internal.values.Percent;

/** Percent-encoding by the character classes of {@link Chars}. */
final class Escapes {
  private Escapes() {}

  /** Escapes every character outside these classes, the percent sign included. */
  static String encode(String text, int kept) {
    return Percent.encode(text, c -> Chars.is(c, kept));
  }

  /**
   * Appends one escape or character of a text, in the only form that is allowed for it: an escape
   * in upper case, a character of the kept classes as it is, any other escaped.
   *
   * @param place where the text stands, for the flaw that an escaped character is
   * @return the index of what follows
   */
  static int appendLegal(
      StringBuilder out, String text, int index, int kept, String place, Flaws flaws) {
    if (Percent.isAt(text, index)) {
      Percent.appendByte(out, Percent.valueAt(text, index));
      return index + 3;
    }
    int c = text.codePointAt(index);
    if (Chars.is(c, kept)) {
      out.append((char) c);
    } else {
      flaws.addIllegal(index, c, place);
      Percent.append(out, c);
    }
    return index + Character.charCount(c);
  }

  /** Decodes the escapes of characters in these classes, and leaves the others. */
  static String decode(String text, int classes) {
    return text.indexOf('%') < 0 ? text : Percent.decode(text, c -> Chars.is(c, classes));
  }
}
