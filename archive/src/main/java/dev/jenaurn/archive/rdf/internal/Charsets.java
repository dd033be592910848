package dev.jenaurn.archive.rdf.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.rdf.internal.limit.UnreadableRdf;
import dev.jenaurn.internal.text.Unicode;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * Turns archived bytes into text as leniently as a browser does, because an archived document
 * cannot be corrected.
 */
final class Charsets {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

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
  private static final int MOST_WESTERN_IN_A_ROW = 4;
  private static final String WESTERN = allBytes();

  private Charsets() {}

  /**
   * Decoded bytes.
   *
   * @param garbledAt where the text is plainly in a charset that nothing declared; else -1
   */
  record Decoded(String guess, int garbledAt) {
    /** The text, unless it is garbled. */
    String text() {
      if (garbledAt >= 0) {
        long line = 1 + guess.chars().limit(garbledAt).filter(c -> c == '\n').count();
        throw UnreadableRdf.broken(
            "text", line, 0, "it is neither UTF-8 nor windows-1252, and declares no other charset");
      }
      return guess;
    }
  }

  static Decoded decode(byte[] bytes, String contentType) {
    Decoded decoded =
        Unicode.of(bytes)
            .map(Unicode::charset)
            .map(known -> known.equals(UTF_8) ? utf8OrWestern(bytes) : in(known, bytes))
            .orElseGet(() -> narrow(bytes, contentType));
    // Some editors add a byte-order mark to a file that has one.
    return new Decoded(StringUtils.stripStart(decoded.guess(), "\uFEFF"), decoded.garbledAt());
  }

  private static Decoded in(Charset charset, byte[] bytes) {
    return new Decoded(new String(bytes, charset), -1);
  }

  private static Decoded narrow(byte[] bytes, String contentType) {
    String head = new String(bytes, 0, Math.min(bytes.length, HEAD), ISO_8859_1);
    // Many servers declare UTF-8 or ISO-8859-1 by default, whatever the file holds. Any
    // other declared charset therefore wins over those two.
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
      return text.length() < bytes.length ? new Decoded(text, -1) : in(legacy.get(), bytes);
    } catch (CharacterCodingException notUtf8) {
      return in(legacy.get(), bytes);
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
    return new Decoded(out.flip().toString(), garbledAt);
  }

  private static String allBytes() {
    byte[] bytes = new byte[256];
    IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) i);
    return new String(bytes, WINDOWS_1252);
  }
}
