package dev.jenaurn.archive.internal;

import dev.jenaurn.name.Uris;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Resolves the references that sites send, many of which {@code java.net.URI} refuses. */
public final class Urls {
  private static final Pattern PARTS =
      Pattern.compile(
          "(?<scheme>[A-Za-z][A-Za-z0-9+.-]*:)?(?<authority>//[^/?#]*)?(?<path>[^?#]*)"
              + "(?<query>\\?[^#]*)?(?<fragment>#.*)?",
          Pattern.DOTALL);

  private Urls() {}

  /** The target of a reference by RFC 3986 §5.2, in normal form; empty if it is no URI. */
  public static Optional<String> resolve(String base, String reference) {
    String given = reference.strip();
    Matcher from = PARTS.matcher(base);
    Matcher to = PARTS.matcher(given);
    if (!from.matches() || !to.matches() || to.group("scheme") != null) {
      return Uris.normalize(given);
    }
    String root = part(from, "scheme") + part(from, "authority");
    String path = part(from, "path");
    String start;
    if (to.group("authority") != null) {
      start = part(from, "scheme");
    } else if (given.startsWith("/")) {
      start = root;
    } else if (!part(to, "path").isEmpty()) {
      start = root + (path.isEmpty() ? "/" : path.substring(0, path.lastIndexOf('/') + 1));
    } else {
      start = root + path + (to.group("query") == null ? part(from, "query") : "");
    }
    return Uris.normalize(start + given);
  }

  /** As {@link #resolve}, for the value of a header, whose bytes were read as Latin-1. */
  public static Optional<String> resolveHeader(String base, String value) {
    return resolve(base, escapeBytes(value));
  }

  /** Escapes the spaces and non-ASCII bytes of a URL whose bytes were read as Latin-1. */
  public static String escapeBytes(String url) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < url.length(); i++) {
      char c = url.charAt(i);
      if (c > ' ' && c < 0x7f) {
        escaped.append(c);
      } else {
        escaped.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) c));
      }
    }
    return escaped.toString();
  }

  private static String part(Matcher parts, String name) {
    String part = parts.group(name);
    return part == null ? "" : part;
  }
}
