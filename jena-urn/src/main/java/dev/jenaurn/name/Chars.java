package dev.jenaurn.name;

/** The ASCII character classes of RFC 3986 and RFC 8141, as bits in one table. */
final class Chars {
  static final int DIGIT = 1;
  static final int LETTER = 1 << 1;
  static final int HEX = 1 << 2;
  static final int UNRESERVED = 1 << 3;

  /** May stand raw in an NSS: a pchar or a slash. */
  static final int NSS = 1 << 4;

  /** May stand raw somewhere in a URI. */
  static final int URI = 1 << 5;

  /** May stand raw in a duri's normal form. */
  static final int DURI = 1 << 6;

  /** A letter, a digit or a hyphen, as in a NID or a DNS label. */
  static final int LDH = 1 << 7;

  static final int SCHEME = 1 << 8;

  /** An upper-case letter. Shifted right by 4, this is the bit that lower-cases it. */
  static final int UPPER = 1 << 9;

  private static final short[] CLASSES = new short[256];

  static {
    int word = UNRESERVED | NSS | URI | DURI | LDH | SCHEME;
    mark("0123456789", word | DIGIT | HEX);
    mark("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", word | LETTER);
    mark("ABCDEFGHIJKLMNOPQRSTUVWXYZ", UPPER);
    mark("abcdefABCDEF", HEX);
    mark("-", word);
    mark("._~", UNRESERVED);
    mark("+.", SCHEME);
    mark("._!$'()*+,;=:@/", NSS | URI | DURI);
    mark("~&", NSS | URI);
    mark("?#[]", URI);
  }

  private Chars() {}

  private static void mark(String members, int classes) {
    for (int i = 0; i < members.length(); i++) {
      CLASSES[members.charAt(i)] |= (short) classes;
    }
  }

  static boolean is(int c, int classes) {
    return (classesOf(c) & classes) != 0;
  }

  private static int classesOf(int c) {
    return (c & ~0xFF) == 0 ? CLASSES[c] : 0;
  }

  /** The classes that any character of a range is in. It does not branch on letters and digits. */
  static int union(String text, int from, int to) {
    int classes = 0;
    for (int i = from; i < to; i++) {
      classes |= classesOf(text.charAt(i));
    }
    return classes;
  }

  /** The first index in the range whose character is in none of the classes, or else its end. */
  static int skip(String text, int from, int to, int classes) {
    for (int i = from; i < to; i++) {
      if (!is(text.charAt(i), classes)) {
        return i;
      }
    }
    return to;
  }

  /** Whether the range is not empty and holds only characters of these classes. */
  static boolean all(String text, int from, int to, int classes) {
    return from < to && skip(text, from, to, classes) == to;
  }

  /** The character at an index, or NUL past the end. */
  static char at(String text, int index) {
    return index < text.length() ? text.charAt(index) : '\0';
  }

  /** The value of a range of digits. */
  static int number(String text, int from, int to) {
    int value = 0;
    for (int i = from; i < to; i++) {
      value = value * 10 + text.charAt(i) - '0';
    }
    return value;
  }

  static char lower(char c) {
    return (char) (c | ((classesOf(c) & UPPER) >> 4));
  }

  /** Whether a lower-case word stands at an index, in any ASCII case. */
  static boolean hasWord(String text, int index, String word) {
    for (int i = 0; i < word.length(); i++) {
      if (lower(at(text, index + i)) != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** White space, with the no-break spaces and marks that copying and pasting brings along. */
  static boolean isSpace(char c) {
    return c < 0x7F
        ? c == ' ' || (c >= '\t' && c <= '\r')
        : Character.isSpaceChar(c) || c == 0x85 || c == 0x200B || c == 0xFEFF;
  }

  /** A character as a message shows it: quoted if it is printable ASCII, else by its number. */
  static String show(int c) {
    if (c == ' ') {
      return "a space";
    }
    return c > ' ' && c < 0x7F ? "'" + (char) c + "'" : String.format("U+%04X", c);
  }
}
