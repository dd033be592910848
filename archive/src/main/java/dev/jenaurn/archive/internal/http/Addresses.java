package dev.jenaurn.archive.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;

/** Web addresses as archives give them, made fit for a request. */
public final class Addresses {
  private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%").withUpperCase();

  private Addresses() {}

  /**
   * An http or https address without its fragment, and with what a URI cannot hold escaped.
   *
   * @return empty for any other text
   */
  public static Optional<URI> parse(String address) {
    int hash = address.indexOf('#');
    try {
      URI uri = new URI(escape(hash < 0 ? address : address.substring(0, hash)));
      boolean web = "http".equalsIgnoreCase(uri.getScheme()) || isSecure(uri);
      return web && uri.getHost() != null && uri.getPort() <= 65535
          ? Optional.of(uri)
          : Optional.empty();
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  /** Text as the value of a query parameter. */
  public static String parameter(String value) {
    return URLEncoder.encode(value, UTF_8).replace("+", "%20");
  }

  /** Scheme, host and port, spelled in one way. */
  public static String origin(URI uri) {
    return (isSecure(uri) ? "https://" : "http://") + host(uri) + ":" + port(uri);
  }

  static String host(URI uri) {
    return uri.getHost().toLowerCase(Locale.ROOT);
  }

  static int port(URI uri) {
    return uri.getPort() >= 0 ? uri.getPort() : defaultPort(uri);
  }

  static int defaultPort(URI uri) {
    return isSecure(uri) ? 443 : 80;
  }

  static boolean isSecure(URI uri) {
    return "https".equalsIgnoreCase(uri.getScheme());
  }

  /** Escapes what a URI cannot hold. Brackets stay only around the address of an IPv6 host. */
  public static String escape(String address) {
    int path = address.indexOf('/', address.indexOf("//") + 2);
    StringBuilder out = new StringBuilder(address.length());
    for (int i = 0, c; i < address.length(); i += Character.charCount(c)) {
      c = address.codePointAt(i);
      boolean illegal =
          switch (c) {
            case '"', '<', '>', '\\', '^', '`', '{', '|', '}' -> true;
            case '[', ']' -> path >= 0 && i > path;
            case '%' -> !isHex(address, i + 1) || !isHex(address, i + 2);
            default -> c <= ' ' || c > '~';
          };
      if (illegal) {
        out.append(ESCAPES.formatHex(Character.toString(c).getBytes(UTF_8)));
      } else {
        out.append((char) c);
      }
    }
    return out.toString();
  }

  private static boolean isHex(String text, int index) {
    return index < text.length() && HexFormat.isHexDigit(text.charAt(index));
  }
}
