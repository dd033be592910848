package dev.jenaurn.archive.provider;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.name.Fdc;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * Asks an RFC 2169 resolver for the locations of a name, by N2Ls and failing that by N2L.
 *
 * <pre>{@code
 * Rfc2169Client.ofProviders().locate(Urn.parse("urn:fdc:example.com:2002:A572007")).locations()
 * }</pre>
 *
 * <p>It follows up to 10 redirects to other names and reads replies of up to 1 MiB. Instances are
 * immutable and safe for use by many threads.
 */
public final class Rfc2169Client {
  private final @Nullable Server server;
  private final ArchiveOptions options;

  private Rfc2169Client(@Nullable Server server, ArchiveOptions options) {
    this.server = server;
    this.options = options;
  }

  /** A client for fdc names that asks the host in each name, as RFC 4198 recommends. */
  public static Rfc2169Client ofProviders() {
    return new Rfc2169Client(null, ArchiveOptions.defaults());
  }

  /**
   * A client for names of any namespace that asks one resolver.
   *
   * @param resolver its http or https address, with or without {@code /uri-res/} at the end
   */
  public static Rfc2169Client at(URI resolver) {
    return new Rfc2169Client(Server.at(resolver, false), ArchiveOptions.defaults());
  }

  /**
   * A copy with the timeouts, user agent and proxy of these options. A redirect to a name of
   * another provider is followed only if that is among their allowed hosts.
   */
  public Rfc2169Client withOptions(ArchiveOptions options) {
    return new Rfc2169Client(server, options);
  }

  /**
   * Asks where a name's resource is.
   *
   * @throws IllegalArgumentException if providers are asked and this is no sound fdc name
   * @throws IOException if the resolver fails, refuses, loops or takes longer than the timeout
   */
  public Answer locate(Urn name) throws IOException {
    if (server == null && Fdc.from(name).isEmpty()) {
      throw new IllegalArgumentException(name + " is no sound fdc name, so it names no provider");
    }
    return new Inquiry(name, server, options).run();
  }
}
