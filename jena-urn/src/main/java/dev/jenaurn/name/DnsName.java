package dev.jenaurn.name;

import java.util.Optional;

/**
 * {@code urn:dns:HOST:ELEMENT} (draft-ietf-uri-yaurn-00). The host ignores case, the element keeps
 * it, and white space is dropped.
 */
public final class DnsName extends TypedName {
  static final String NID = "dns";
  private static final String PORT = ":4500/";

  static final Rules RULES =
      new Rules(NID) {
        @Override
        String normalize(String name, int nss, Flaws flaws) {
          int host = endOfPart(name, nss);
          boolean hasHost = Hosts.countLabels(name, nss, host) > 0;
          boolean hasElement = host < name.length() - 1;
          if (!hasHost) {
            flaws.add(nss, "the authority must be a domain name");
          }
          if (!hasElement) {
            flaws.add(name.length(), "a colon and an element must follow the host");
          }
          return Hosts.lowerCase(name, nss, host, hasHost && hasElement);
        }

        @Override
        boolean ignoresSpace() {
          return true;
        }

        @Override
        Optional<String> toUrl(Urn name) {
          DnsName dns = new DnsName(name);
          return Optional.of("http://" + dns.host() + PORT + dns.element());
        }

        @Override
        Optional<String> nssFromUrl(String url) {
          int port = url.indexOf(PORT);
          return port > 0 && Chars.hasWord(url, 0, "http://")
              ? Optional.of(
                  Edits.replace(url, port, port + PORT.length(), ":").substring("http://".length()))
              : Optional.empty();
        }
      };

  private DnsName(Urn name) {
    super(name);
  }

  /**
   * Reads a name such as {@code urn:dns:lab.example:thesis12}.
   *
   * @return the name in normal form, with each flaw repaired that needs no guess
   * @throws UrnParseException if the text is no name of this namespace, or has any other flaw
   */
  public static DnsName parse(String text) {
    return parse(text, NID, DnsName::from);
  }

  /** The name as a dns name; empty in the cases where {@link #parse} would throw. */
  public static Optional<DnsName> from(Urn name) {
    return repaired(name, NID).map(DnsName::new);
  }

  /** The host that assigns and resolves the name, in lower case. */
  public String host() {
    return part(0, 2);
  }

  /** What the host is asked for, with its escapes. */
  public String element() {
    return part(1, 2);
  }
}
