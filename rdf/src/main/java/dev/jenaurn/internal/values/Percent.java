package dev.jenaurn.internal.values;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.function.IntPredicate;

/** Percent-encoding (RFC 3986 §2.1). Escapes are written in upper case. */
public final class Percent {
  private static final String HEX = "0123456789ABCDEF";

  private Percent() {}

  /** Whether a percent sign and two hex digits stand at an index. */
  public static boolean isAt(String text, int index) {
    return text.charAt(index) == '%'
        && index + 2 < text.length()
        && HexFormat.isHexDigit(text.charAt(index + 1))
        && HexFormat.isHexDigit(text.charAt(index + 2));
  }

  /** The byte that the escape at an index stands for. */
  public static int valueAt(String text, int index) {
    return HexFormat.fromHexDigits(text, index + 1, index + 3);
  }

  /** Appends the escape of one byte, from 0 to 255. */
  public static void appendByte(StringBuilder out, int value) {
    out.append('%').append(HEX.charAt(value >> 4)).append(HEX.charAt(value & 0xF));
  }

  /**
   * Appends a character as escaped UTF-8. Half a surrogate pair gets three bytes of its own, where
   * the JDK would write a question mark and so merge different names.
   */
  public static void append(StringBuilder out, int codePoint) {
    int trailing = length(codePoint) / 3 - 1;
    int lead = trailing == 0 ? 0 : (0xFF80 >> trailing) & 0xFF;
    appendByte(out, lead | codePoint >> (6 * trailing));
    for (int i = trailing - 1; i >= 0; i--) {
      appendByte(out, 0x80 | ((codePoint >> (6 * i)) & 0x3F));
    }
  }

  /** How many characters {@link #append} writes. */
  public static int length(int codePoint) {
    if (codePoint < 0x800) {
      return codePoint < 0x80 ? 3 : 6;
    }
    return codePoint < 0x10000 ? 9 : 12;
  }

  /** Escapes, as UTF-8, every character that is not kept. */
  public static String encode(String text, IntPredicate kept) {
    StringBuilder out = new StringBuilder(text.length() + 16);
    for (int i = 0, c; i < text.length(); i += Character.charCount(c)) {
      c = text.codePointAt(i);
      if (kept.test(c)) {
        out.appendCodePoint(c);
      } else {
        append(out, c);
      }
    }
    return out.toString();
  }

  /** Escapes every byte that is not kept, of text that has one character for each byte. */
  public static String encodeBytes(String latin1, IntPredicate kept) {
    StringBuilder out = new StringBuilder(latin1.length());
    for (int i = 0; i < latin1.length(); i++) {
      char c = latin1.charAt(i);
      if (kept.test(c)) {
        out.append(c);
      } else {
        appendByte(out, c & 0xFF);
      }
    }
    return out.toString();
  }

  /** Text as a path segment or as the value of a query parameter. */
  public static String component(String text) {
    return encode(text, Percent::isUnreserved);
  }

  /** Whether a character never needs an escape: a letter, a digit or one of {@code -._~}. */
  public static boolean isUnreserved(int c) {
    return c < 0x7F && (Character.isLetterOrDigit(c) || "-._~".indexOf(c) >= 0);
  }

  /** Whether a character is printable ASCII and no space. */
  public static boolean isVisibleAscii(int c) {
    return c > ' ' && c < 0x7F;
  }

  /** A URI or IRI as one word of ASCII, which no header, list or pair of brackets can misread. */
  public static String ascii(String uri) {
    return encode(uri, c -> isVisibleAscii(c) && c != '<' && c != '>' && c != '"');
  }

  /**
   * Escapes what browsers accept in an address and no IRI may hold: spaces, controls, {@code
   * "<>\^`{|}}, a percent sign that starts no escape, and brackets other than an IPv6 host's.
   */
  public static String repairIri(String text) {
    int authority = text.indexOf("//") + 2;
    boolean ipv6 = authority > 1 && text.startsWith("[", authority);
    int afterHost = ipv6 ? text.indexOf(']') + 1 : 0;
    StringBuilder out = new StringBuilder(0);
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean illegal =
          switch (c) {
            case '"', '<', '>', '\\', '^', '`', '{', '|', '}', 0x7F -> true;
            case '[', ']' -> i >= afterHost;
            case '%' -> !isAt(text, i);
            default -> c <= ' ';
          };
      if (illegal) {
        appendByte(out.append(text, copied, i), c);
        copied = i + 1;
      }
    }
    return copied == 0 ? text : out.append(text, copied, text.length()).toString();
  }

  /** Decodes the escapes of the chosen ASCII characters, and leaves the others. */
  public static String decode(String text, IntPredicate chosen) {
    if (text.indexOf('%') < 0) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      if (isAt(text, i) && chosen.test(valueAt(text, i))) {
        out.append((char) valueAt(text, i));
        i += 3;
      } else {
        out.append(text.charAt(i++));
      }
    }
    return out.toString();
  }

  /** Decodes every escape, as UTF-8. */
  public static String decode(String text) {
    return new String(decodeBytes(text), UTF_8);
  }

  /** The bytes of the escapes, and the UTF-8 of the other characters. */
  public static byte[] decodeBytes(String text) {
    return decode(new String(text.getBytes(UTF_8), ISO_8859_1), c -> true).getBytes(ISO_8859_1);
  }
}
