package dev.jenaurn.cli.internal.flags;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.cli.internal.terminal.ProgressBar;
import dev.jenaurn.cli.internal.terminal.Terminal;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for how archives are reached and read, as a mixin. */
public final class ArchiveFlags {
  /** Not an option, as other users of a machine can see those. */
  private static final String AUTHORIZATION = "URN_AUTHORIZATION";

  @Option(
      names = "--index-folder",
      paramLabel = "DIR",
      description = "Keep the index of local archives here.")
  private @Nullable Path indexFolder;

  @Option(
      names = "--allow-host",
      paramLabel = "HOST",
      split = ",",
      description = "Also read captures that an archive lists on this host.")
  private List<String> allowedHosts = new ArrayList<>();

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "Wait this long for a reply (default: 60s).")
  private @Nullable Duration timeout;

  @Option(
      names = "--connect-timeout",
      paramLabel = "TIME",
      description = "Wait this long for a connection (default: 10s).")
  private @Nullable Duration connectTimeout;

  @Option(
      names = "--retries",
      paramLabel = "N",
      description = "Try a request again this often (default: 2).")
  private @Nullable Integer retries;

  @Option(
      names = "--rate",
      paramLabel = "N",
      description = "Send an archive at most N requests a minute.")
  private @Nullable Integer rate;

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

  /** The options as given. Indexing shows a bar, and damage is reported on standard error. */
  ArchiveOptions options(Terminal terminal) {
    ArchiveOptions options =
        ArchiveOptions.defaults()
            .withProgress(new ProgressBar(terminal)::update)
            .withDamage(damage -> terminal.warn("damaged: " + damage));
    options = with(options, "--index-folder", indexFolder, ArchiveOptions::withIndexFolder);
    options = with(options, "--allow-host", allowedHosts, ArchiveOptions::withAllowedHosts);
    options = with(options, "--timeout", timeout, ArchiveOptions::withTimeout);
    options =
        with(options, "--connect-timeout", connectTimeout, ArchiveOptions::withConnectTimeout);
    options = with(options, "--retries", retries, ArchiveOptions::withRetries);
    options = with(options, "--rate", rate, ArchiveOptions::withRequestsPerMinute);
    options = with(options, "--max-size", maxSize, ArchiveOptions::withMaxBodyBytes);
    options = with(options, "--user-agent", userAgent, ArchiveOptions::withUserAgent);
    options = with(options, "--proxy", proxy, (o, address) -> o.withProxy(proxyAt(address)));
    String authorization = terminal.variable(AUTHORIZATION).orElse(null);
    return with(options, AUTHORIZATION, authorization, ArchiveOptions::withAuthorization);
  }

  /** Applies an option if it was given. A value that is refused is a wrong call. */
  public static <S, V> S with(
      S settings, String option, @Nullable V value, BiFunction<S, V, S> change) {
    try {
      return value == null ? settings : change.apply(settings, value);
    } catch (IllegalArgumentException e) {
      throw CommandException.usage(option + ": " + Failures.describe(e));
    }
  }

  public static ProxySelector proxyAt(String address) {
    URI uri = URI.create(address.contains("://") ? address : "http://" + address);
    if (uri.getHost() == null || uri.getPort() < 0 || uri.getUserInfo() != null) {
      throw new IllegalArgumentException("write it as HOST:PORT, such as proxy.example:3128");
    }
    return ProxySelector.of(InetSocketAddress.createUnresolved(uri.getHost(), uri.getPort()));
  }
}
