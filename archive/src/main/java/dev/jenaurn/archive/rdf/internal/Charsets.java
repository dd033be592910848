package dev.jenaurn.archive.rdf.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns archived bytes into text. Nobody can mend an archived document, so this never refuses. */
final class Charsets {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

  /** Pages that declare one of these use its Windows superset, as browsers know. */
  private static final Map<String, String> SUPERSETS =
      Map.of(
          "ISO-8859-1", "windows-1252",
          "US-ASCII", "windows-1252",
          "ISO-8859-9", "windows-1254",
          "TIS-620", "x-windows-874",
          "Shift_JIS", "windows-31j",
          "GB2312", "GB18030",
          "GBK", "GB18030",
          "EUC-KR", "x-windows-949");

  private static final String LABEL = "\\s*=\\s*[\"']?\\s*([\\w.:-]+)";
  private static final Pattern IN_HEADER = Pattern.compile("(?i)charset" + LABEL);
  private static final Pattern IN_DOCUMENT =
      Pattern.compile("(?i)(?:<\\?xml[^>]{0,80}?encoding|<meta[^>]{0,200}?charset)" + LABEL);
  private static final int HEAD = 8192;

  private Charsets() {}

  static String decode(byte[] bytes, String contentType) {
    String text =
        wide(bytes)
            .map(wide -> new String(bytes, wide))
            .orElseGet(() -> narrow(bytes, contentType));
    // Some editors add a byte-order mark to a file that has one.
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    return text.substring(start);
  }

  /** UTF-16 or UTF-32, by its byte-order mark or by the zero bytes of a first ASCII character. */
  private static Optional<Charset> wide(byte[] bytes) {
    if (bytes.length < 2) {
      return Optional.empty();
    }
    int first = ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).getInt();
    if (bytes.length >= 4 && isOpening(first)) {
      return Optional.of(UTF_32BE);
    }
    if (bytes.length >= 4 && isOpening(Integer.reverseBytes(first))) {
      return Optional.of(UTF_32LE);
    }
    if (isOpening(first >>> 16)) {
      return Optional.of(UTF_16BE);
    }
    return isOpening(Integer.reverseBytes(first) & 0xFFFF)
        ? Optional.of(UTF_16LE)
        : Optional.empty();
  }

  private static boolean isOpening(int codePoint) {
    return codePoint == 0xFEFF || (codePoint >= '\t' && codePoint <= '~');
  }

  private static String narrow(byte[] bytes, String contentType) {
    String head = new String(bytes, 0, Math.min(bytes.length, HEAD), ISO_8859_1);
    if (head.startsWith("\u00EF\u00BB\u00BF")) {
      return utf8OrWestern(bytes);
    }
    // Servers send UTF-8 or ISO-8859-1 for whatever they hold, so another claim outranks those.
    Optional<Charset> inHeader = declared(IN_HEADER, contentType);
    Optional<Charset> inDocument = declared(IN_DOCUMENT, head);
    Optional<Charset> legacy =
        inHeader
            .filter(charset -> !charset.equals(WINDOWS_1252))
            .or(() -> inDocument)
            .or(() -> inHeader);
    if (legacy.isEmpty()) {
      return utf8OrWestern(bytes);
    }
    try {
      // Legacy text that has more than ASCII is next to never valid UTF-8.
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.length() < bytes.length ? text : new String(bytes, legacy.get());
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, legacy.get());
    }
  }

  /** The declared charset, unless it is a form of Unicode: those are told from the bytes. */
  private static Optional<Charset> declared(Pattern where, String text) {
    Matcher label = where.matcher(text);
    try {
      return Optional.ofNullable(label.find() ? Charset.forName(label.group(1)).name() : null)
          .filter(name -> !name.contains("UTF"))
          .map(name -> Charset.forName(SUPERSETS.getOrDefault(name, name)));
    } catch (IllegalArgumentException unknownLabel) {
      return Optional.empty();
    }
  }

  /** UTF-8, in which each byte that does not fit is read as windows-1252. */
  private static String utf8OrWestern(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
    }
    return out.flip().toString();
  }
}
