package dev.jenaurn.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;

/** One capture in a {@link MadeUpMemento}. Its location is empty unless it is a redirect. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never written to.
record MadeUpCapture(
    String url, Instant time, int status, String contentType, String location, byte[] body) {
  static final DateTimeFormatter HTTP_DATE = format("EEE, dd MMM uuuu HH:mm:ss 'GMT'");
  static final DateTimeFormatter TIMESTAMP = format("uuuuMMddHHmmss");

  private static DateTimeFormatter format(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).withZone(ZoneOffset.UTC);
  }

  /**
   * Merges URLs as the keys of real indexes do: scheme, www, escapes, letter case and a last slash.
   */
  static String key(String url) {
    return URLDecoder.decode(url.replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8)
        .replace(' ', '+')
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^https?://(www\\.)?", "")
        .replaceAll("/$", "");
  }

  String timestamp() {
    return TIMESTAMP.format(time);
  }

  /** The row of the Wayback Machine's index. */
  String cdx() {
    return String.join(
        " ", key(url), timestamp(), url, mediaType(), "" + status, digest(), "" + body.length);
  }

  /** The row of pywb's index. */
  String json() {
    return "{\"timestamp\": \"%s\", \"url\": \"%s\", \"mime\": \"%s\", \"status\": \"%d\", \"digest\": \"%s\"}"
        .formatted(timestamp(), url, mediaType(), status, digest());
  }

  private String mediaType() {
    return contentType.split(";", -1)[0];
  }

  private String digest() {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(body));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}
