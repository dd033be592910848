package dev.jenaurn.archive.provider;

import dev.jenaurn.name.DnsName;
import dev.jenaurn.name.Fdc;
import dev.jenaurn.name.Urn;
import java.net.URI;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * A resolver's address and protocol.
 *
 * @param base ends with a slash; for RFC 2169, with {@code /uri-res/}
 */
record Server(URI base, boolean speaksDns) {
  private static final String URI_RES = "uri-res/";
  private static final int DNS_PORT = 4500;

  /** A server that the user named. */
  static Server at(URI address, boolean speaksDns) {
    String scheme = String.valueOf(address.getScheme()).toLowerCase(Locale.ROOT);
    if (!Set.of("http", "https").contains(scheme)
        || address.getHost() == null
        || address.getRawUserInfo() != null
        || address.getRawQuery() != null
        || address.getRawFragment() != null) {
      throw new IllegalArgumentException(
          "a resolver's address is an http or https URL with no user, query or fragment");
    }
    String path = address.getRawPath() + (address.getRawPath().endsWith("/") ? "" : "/");
    String suffix = speaksDns || path.endsWith("/" + URI_RES) ? "" : URI_RES;
    return new Server(
        URI.create(scheme + "://" + address.getRawAuthority() + path + suffix), speaksDns);
  }

  /** The server that an fdc or dns name itself names. */
  static Optional<Server> providerOf(Urn name) {
    return Fdc.from(name)
        .map(fdc -> at(URI.create("http://" + fdc.provider()), false))
        .or(
            () ->
                DnsName.from(name)
                    .map(dns -> at(URI.create("http://" + dns.host() + ":" + DNS_PORT), true)));
  }

  String host() {
    return base.getHost().toLowerCase(Locale.ROOT);
  }

  /** Whether a URL is on this server, or is its https counterpart. */
  boolean holds(URI url) {
    boolean secure = "https".equalsIgnoreCase(url.getScheme());
    return host().equalsIgnoreCase(url.getHost())
        && url.getPort() == base.getPort()
        && (secure || base.getScheme().equalsIgnoreCase(url.getScheme()));
  }
}
