package dev.jenaurn.links.internal.web;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;

/** From where an address can be reached. */
enum Network {
  MACHINE,
  LINK,
  PRIVATE,
  PUBLIC;

  static Network of(String host) {
    try {
      return of(InetAddress.getByName(host));
    } catch (UnknownHostException onlyAProxyKnows) {
      return PUBLIC;
    }
  }

  static Network of(InetAddress address) {
    if (address.isLoopbackAddress() || address.isAnyLocalAddress()) {
      return MACHINE;
    } else if (address.isLinkLocalAddress()) {
      return LINK;
    }
    byte[] bytes = address.getAddress();
    // Java knows neither fc00::/7 nor 100.64.0.0/10, which carriers, clouds and Tailscale use.
    boolean isShared =
        address instanceof Inet6Address
            ? (bytes[0] & 0xfe) == 0xfc
            : bytes[0] == 100 && (bytes[1] & 0xc0) == 64;
    return isShared || address.isSiteLocalAddress() ? PRIVATE : PUBLIC;
  }

  /** A site must not be able to put pages from the user's own network into an archive. */
  boolean mayLeadTo(Network target) {
    return target == PUBLIC || target == this;
  }
}
