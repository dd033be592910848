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
    InetAddress address;
    try {
      address = InetAddress.getByName(host);
    } catch (UnknownHostException onlyAProxyKnows) {
      return PUBLIC;
    }
    if (address.isLoopbackAddress() || address.isAnyLocalAddress()) {
      return MACHINE;
    } else if (address.isLinkLocalAddress()) {
      return LINK;
    }
    boolean uniqueLocal =
        address instanceof Inet6Address && (address.getAddress()[0] & 0xfe) == 0xfc;
    return uniqueLocal || address.isSiteLocalAddress() ? PRIVATE : PUBLIC;
  }

  /** A site must not be able to put pages from the user's own network into an archive. */
  boolean mayLeadTo(Network target) {
    return target == PUBLIC || target == this;
  }
}
