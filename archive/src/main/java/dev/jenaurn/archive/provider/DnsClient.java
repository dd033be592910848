package dev.jenaurn.archive.provider;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.name.DnsName;
import java.io.IOException;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * Resolves urn:dns names by the protocol of draft-ietf-uri-yaurn-00: the element alone is sent to
 * port 4500 of the name's host. The reserved requests are names too, such as {@code
 * urn:dns:example.com:urn+m}.
 *
 * <p>It follows up to 10 redirects to other names, given in the status line or in {@code Location},
 * and reads replies of up to 1 MiB. Instances are immutable and safe for use by many threads.
 */
public final class DnsClient {
  private final @Nullable Server server;
  private final ArchiveOptions options;

  private DnsClient(@Nullable Server server, ArchiveOptions options) {
    this.server = server;
    this.options = options;
  }

  /** A client that asks the host in each name. */
  public static DnsClient ofProviders() {
    return new DnsClient(null, ArchiveOptions.defaults());
  }

  /** A client that asks the server at this http or https address in place of a name's host. */
  public static DnsClient at(URI resolver) {
    return new DnsClient(Server.at(resolver, true), ArchiveOptions.defaults());
  }

  /**
   * A copy with the timeouts, user agent and proxy of these options. A redirect to a name on
   * another host is followed only if that is among their allowed hosts.
   */
  public DnsClient withOptions(ArchiveOptions options) {
    return new DnsClient(server, options);
  }

  /**
   * Asks where a name's resource is.
   *
   * @throws IOException if the resolver fails, refuses, loops or takes longer than the timeout
   */
  public Answer locate(DnsName name) throws IOException {
    return new Inquiry(name.toUrn(), server, options).run();
  }
}
