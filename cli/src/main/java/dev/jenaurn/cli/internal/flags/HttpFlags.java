package dev.jenaurn.cli.internal.flags;

import dev.jenaurn.archive.ArchiveOptions;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for requests, to archives and to live sites alike, as a mixin. */
public final class HttpFlags {
  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "Give a reply this long, with its redirects and body (default: 60s).")
  private @Nullable Duration timeout;

  @Option(
      names = "--connect-timeout",
      paramLabel = "TIME",
      description = "Wait this long for a connection (default: 10s).")
  private @Nullable Duration connectTimeout;

  @Option(
      names = "--max-size",
      paramLabel = "SIZE",
      converter = Amounts.Size.class,
      description = "Refuse a body larger than this (default: 256m).")
  private @Nullable Long maxSize;

  @Option(names = "--user-agent", paramLabel = "TEXT", description = "The User-Agent to send.")
  private @Nullable String userAgent;

  @Option(names = "--proxy", paramLabel = "HOST:PORT", description = "The HTTP proxy to use.")
  private @Nullable String proxy;

  /** The options, changed by those of these flags that were given. */
  public ArchiveOptions applyTo(ArchiveOptions options) {
    ArchiveOptions o = Flags.apply(options, "--timeout", timeout, ArchiveOptions::withTimeout);
    o = Flags.apply(o, "--connect-timeout", connectTimeout, ArchiveOptions::withConnectTimeout);
    o = Flags.apply(o, "--max-size", maxSize, ArchiveOptions::withMaxBodyBytes);
    o = Flags.apply(o, "--user-agent", userAgent, ArchiveOptions::withUserAgent);
    return Flags.apply(o, "--proxy", proxy, (given, address) -> given.withProxy(proxyAt(address)));
  }

  private static ProxySelector proxyAt(String address) {
    URI uri = URI.create(address.contains("://") ? address : "http://" + address);
    if (uri.getHost() == null || uri.getPort() < 0 || uri.getUserInfo() != null) {
      throw new IllegalArgumentException("write it as HOST:PORT, such as proxy.example:3128");
    }
    return ProxySelector.of(InetSocketAddress.createUnresolved(uri.getHost(), uri.getPort()));
  }
}
