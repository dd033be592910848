package dev.jenaurn.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * Turns archived bytes into text as leniently as a browser does, because an archived document
 * cannot be corrected.
 */
public final class Charsets {
  static final String LABEL = "\\s*=\\s*[\"']?\\s*([\\w.:-]+)";
  private static final Pattern IN_HEADER = Pattern.compile("(?i)charset" + LABEL);

  private static final Pattern IN_STYLE_SHEET =
      Pattern.compile("\\A\\s*@charset\\s*[\"']([\\w.:-]+)");
  private static final int HEAD = 8192;
  private static final int MOST_WESTERN_IN_A_ROW = 4;
  private static final String WESTERN = Encoding.WESTERN.table();

  private Charsets() {}

  /**
   * Decoded bytes.
   *
   * @param encoding the one that was used; UTF-8 stands for all forms of Unicode
   * @param garbledAt where the text is plainly in another charset; else -1
   */
  public record Decoded(String text, Encoding encoding, int garbledAt) {}

  /** Decodes a page, a document or plain text. */
  public static Decoded decode(byte[] bytes, String contentType) {
    return decode(bytes, contentType, CharsetPrescan::declaredIn, Encoding.UTF8);
  }

  /** Decodes a style sheet, which is in the encoding of its page unless it says otherwise. */
  public static Decoded decodeStyleSheet(byte[] bytes, String contentType, Encoding ofPage) {
    return decode(bytes, contentType, css -> declared(IN_STYLE_SHEET, css), ofPage);
  }

  private static Decoded decode(
      byte[] bytes,
      String contentType,
      Function<String, Optional<Encoding>> declaration,
      Encoding fallback) {
    Optional<Encoding> inHeader = inContentType(contentType);
    Decoded decoded =
        Unicode.of(bytes)
            .map(Unicode::charset)
            .or(
                () ->
                    inHeader
                        .filter(label -> label.isUnicode() && isWide(bytes))
                        .map(Encoding::charset))
            .map(
                known ->
                    known.equals(UTF_8)
                        ? utf8OrWestern(bytes)
                        : new Decoded(new String(bytes, known), Encoding.UTF8, -1))
            .orElseGet(() -> narrow(bytes, inHeader, declaration, fallback));
    // Some editors add a byte-order mark to a file that has one.
    return new Decoded(
        StringUtils.stripStart(decoded.text(), "\uFEFF"), decoded.encoding(), decoded.garbledAt());
  }

  /** Text in UTF-16 has a zero byte in each space and line break, and other text has none. */
  private static boolean isWide(byte[] bytes) {
    return latin1(bytes, HEAD).indexOf(0) >= 0;
  }

  private static Decoded narrow(
      byte[] bytes,
      Optional<Encoding> inHeader,
      Function<String, Optional<Encoding>> declaration,
      Encoding fallback) {
    String utf8 = new String(bytes, UTF_8);
    boolean isUtf8 = !utf8.contains("\uFFFD") || Arrays.equals(utf8.getBytes(UTF_8), bytes);
    if (isUtf8 && utf8.length() < bytes.length) {
      // Legacy text that has more than ASCII is next to never valid UTF-8.
      return new Decoded(utf8, Encoding.UTF8, -1);
    }
    // Many servers declare UTF-8 or ISO-8859-1 by default, whatever the file holds. Any
    // other declared charset therefore wins over those two.
    Optional<Encoding> ofServer = inHeader.filter(label -> !label.isUnicode());
    Optional<Encoding> ofDocument = declaration.apply(latin1(bytes, isUtf8 ? HEAD : bytes.length));
    Encoding encoding =
        ofServer
            .filter(label -> !label.equals(Encoding.WESTERN))
            .or(() -> ofDocument.filter(label -> !label.isUnicode()))
            .or(() -> ofServer)
            .or(() -> ofDocument)
            .orElse(fallback);
    if (encoding.isUnicode()) {
      return isUtf8 ? new Decoded(utf8, Encoding.UTF8, -1) : utf8OrWestern(bytes);
    }
    String text = encoding.decode(bytes);
    return new Decoded(
        text, encoding, encoding.hasDecoder() ? -1 : StringUtils.indexOfAny(text, "~{", "\uFFFD"));
  }

  private static String latin1(byte[] bytes, int most) {
    return new String(bytes, 0, Math.min(bytes.length, most), ISO_8859_1);
  }

  static Optional<Encoding> inContentType(String contentType) {
    return declared(IN_HEADER, contentType);
  }

  /** The first label that means something. */
  private static Optional<Encoding> declared(Pattern where, String text) {
    return where
        .matcher(text)
        .results()
        .limit(8)
        .flatMap(label -> Encoding.of(label.group(1)).stream())
        .findFirst();
  }

  /**
   * UTF-8, in which each byte that does not fit is read as windows-1252. Western words have few
   * such letters in a row; many mean another script.
   */
  private static Decoded utf8OrWestern(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    Set<Byte> run = new HashSet<>();
    int garbledAt = -1;
    for (int from = 0; decoder.decode(in, out, true).isError(); from = in.position()) {
      if (IntStream.range(from, in.position()).anyMatch(i -> bytes[i] >= 0)) {
        run.clear();
      }
      byte stray = in.get();
      run.add(stray);
      if (run.size() > MOST_WESTERN_IN_A_ROW && garbledAt < 0) {
        garbledAt = out.position();
      }
      out.put(WESTERN.charAt(stray & 0xFF));
    }
    return new Decoded(out.flip().toString(), Encoding.UTF8, garbledAt);
  }
}
