package dev.jenaurn.archive.internal.url;

import dev.jenaurn.internal.text.Percent;
import dev.jenaurn.internal.text.References;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Optional;

/** Web addresses as archives give them, made fit for a request. */
public final class Addresses {

  private Addresses() {}

  /**
   * An http or https address without its fragment, and with what a URI cannot hold escaped.
   *
   * @return empty for any other text
   */
  public static Optional<URI> parse(String address) {

    try {
      URI uri = new URI(escape(References.withoutFragment(address)));
      boolean web = "http".equalsIgnoreCase(uri.getScheme()) || isSecure(uri);
      return web && uri.getHost() != null && uri.getPort() <= 65535
          ? Optional.of(uri)
          : Optional.empty();
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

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

  /** Whether an address is an http or https URL. */
  public static boolean isWeb(String address) {
    return address.regionMatches(true, 0, "http://", 0, 7)
        || address.regionMatches(true, 0, "https://", 0, 8);
  }
}
