package dev.jenaurn.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/**
 * The Unicode encoding that the first bytes of a text show.
 *
 * @param markLength the number of bytes in its byte-order mark; zero if it has none
 */
public record Unicode(Charset charset, int markLength) {
  /** How many bytes {@link #of} looks at. */
  public static final int HEAD = 4;

  /** Widest first, as the mark of UTF-32LE starts with that of UTF-16LE. */
  private static final List<String> CHARSETS =
      List.of("UTF-32BE", "UTF-32LE", "UTF-16BE", "UTF-16LE");

  private static final int MARK = 0xFEFF;

  /**
   * Tells the encoding by a byte-order mark, or by the zero bytes of a first character in ASCII.
   *
   * @return empty for bytes that may as well be in any superset of ASCII
   */
  public static Optional<Unicode> of(byte[] head) {
    if (head.length >= 3 && unit(head, 3, true) == 0xEFBBBF) {
      return Optional.of(new Unicode(UTF_8, 3));
    }
    for (String name : CHARSETS) {
      int width = name.startsWith("UTF-32") ? 4 : 2;
      int first = head.length < width ? 0 : unit(head, width, name.endsWith("BE"));
      if (first == MARK || (first >= '\t' && first <= '~')) {
        return Optional.of(new Unicode(Charset.forName(name), first == MARK ? width : 0));
      }
    }
    return Optional.empty();
  }

  private static int unit(byte[] head, int width, boolean bigEndian) {
    int unit = 0;
    for (int i = 0; i < width; i++) {
      unit = unit << 8 | (head[bigEndian ? i : width - 1 - i] & 0xFF);
    }
    return unit;
  }
}
