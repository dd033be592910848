package dev.jenaurn.name;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** Percent-encoding. */
final class Escapes {
  private static final String HEX = "0123456789ABCDEF";

  private Escapes() {}

  static boolean isAt(String text, int index) {
    return text.charAt(index) == '%'
        && Chars.is(Chars.at(text, index + 1), Chars.HEX)
        && Chars.is(Chars.at(text, index + 2), Chars.HEX);
  }

  /** The byte that the escape at an index stands for. */
  static int valueAt(String text, int index) {
    return Character.digit(text.charAt(index + 1), 16) << 4
        | Character.digit(text.charAt(index + 2), 16);
  }

  static void appendByte(StringBuilder out, int value) {
    out.append('%').append(HEX.charAt(value >> 4)).append(HEX.charAt(value & 0xF));
  }

  /**
   * Appends a character as escaped UTF-8. Half a surrogate pair gets three bytes of its own, where
   * the JDK would write a question mark and so merge different names.
   */
  static void append(StringBuilder out, int codePoint) {
    int trailing = length(codePoint) / 3 - 1;
    int lead = trailing == 0 ? 0 : (0xFF80 >> trailing) & 0xFF;
    appendByte(out, lead | codePoint >> (6 * trailing));
    for (int i = trailing - 1; i >= 0; i--) {
      appendByte(out, 0x80 | ((codePoint >> (6 * i)) & 0x3F));
    }
  }

  /** How many characters {@link #append} writes. */
  static int length(int codePoint) {
    return codePoint < 0x80 ? 3 : codePoint < 0x800 ? 6 : codePoint < 0x10000 ? 9 : 12;
  }

  /** Escapes every character outside these classes, the percent sign included. */
  static String encode(String text, int kept) {
    StringBuilder out = new StringBuilder(text.length() + 16);
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      if (Chars.is(c, kept)) {
        out.append((char) c);
      } else {
        append(out, c);
      }
      i += Character.charCount(c);
    }
    return out.toString();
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
    if (isAt(text, index)) {
      appendByte(out, valueAt(text, index));
      return index + 3;
    }
    int c = text.codePointAt(index);
    if (Chars.is(c, kept)) {
      out.append((char) c);
    } else {
      flaws.addIllegal(index, c, place);
      append(out, c);
    }
    return index + Character.charCount(c);
  }

  /** Decodes the escapes of characters in these classes, and leaves the others. */
  static String decode(String text, int classes) {
    if (text.indexOf('%') < 0) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      if (isAt(text, i) && Chars.is(valueAt(text, i), classes)) {
        out.append((char) valueAt(text, i));
        i += 3;
      } else {
        out.append(text.charAt(i++));
      }
    }
    return out.toString();
  }

  /** Decodes every escape, as UTF-8. */
  static String decode(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(text.length());
    for (int i = 0; i < text.length(); ) {
      if (isAt(text, i)) {
        bytes.write(valueAt(text, i));
        i += 3;
      } else {
        int c = text.codePointAt(i);
        bytes.writeBytes(Character.toString(c).getBytes(UTF_8));
        i += Character.charCount(c);
      }
    }
    return bytes.toString(UTF_8);
  }
}
