package dev.jenaurn.archive.internal.url;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.internal.values.Percent;
import java.net.URI;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;

/** Web addresses as archives give them, made fit for a request. */
public final class Addresses {
  private Addresses() {}

  /** Scheme, host and port, spelled in one way. */
  public static String origin(URI uri) {
    return (isSecure(uri) ? "https://" : "http://") + host(uri) + ":" + port(uri);
  }

  /** The host in lower case. */
  public static String host(URI uri) {
    return uri.getHost().toLowerCase(Locale.ROOT);
  }

  /** The port, stated or not. */
  public static int port(URI uri) {
    return uri.getPort() >= 0 ? uri.getPort() : defaultPort(uri);
  }

  /** The usual port of the scheme. */
  public static int defaultPort(URI uri) {
    return isSecure(uri) ? 443 : 80;
  }

  private static boolean isSecure(URI uri) {
    return "https".equalsIgnoreCase(uri.getScheme());
  }

  /** Escapes what a URI cannot hold. */
  public static String escape(String address) {
    return Percent.ascii(Percent.repairIri(address));
  }

  /** The {@code Authorization} header for the user and password in an address, if it has any. */
  public static Optional<String> basicAuthorization(URI uri) {
    return Optional.ofNullable(uri.getUserInfo())
        .map(user -> (user.contains(":") ? user : user + ":").getBytes(UTF_8))
        .map(bytes -> "Basic " + Base64.getEncoder().encodeToString(bytes));
  }
}
