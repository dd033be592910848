package dev.jenaurn.fuseki.internal.config;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Archives;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;

/** One archive of a configuration, read and checked but not yet opened. */
public record ArchiveConfig(String source, ArchiveOptions options) {
  /** The archives of a resolver. Options stated on the resolver hold for all of them. */
  public static List<ArchiveConfig> readAll(ConfigResource resolver, ArchiveOptions defaults) {
    ArchiveOptions shared = options(resolver, defaults);
    List<ArchiveConfig> archives = new ArrayList<>();
    for (Node value : resolver.all(ConfigProperty.ARCHIVE)) {
      archives.add(
          resolver.isDescribed(value)
              ? read(resolver.part(ConfigProperty.ARCHIVE, value), shared)
              : new ArchiveConfig(
                  resolver.read(ConfigProperty.ARCHIVE, value, ConfigValues::textOrPath), shared));
    }
    return archives;
  }

  public Archive open() {
    try {
      return Archives.open(source, options);
    } catch (IOException | IllegalArgumentException e) {
      throw ConfigResource.mistake(ConfigProperty.ARCHIVE + " cannot be opened: " + e.getMessage());
    }
  }

  private static ArchiveConfig read(ConfigResource archive, ArchiveOptions shared) {
    ArchiveOptions options =
        archive.set(
            options(archive, shared),
            ConfigProperty.AUTHORIZATION,
            ConfigValues::text,
            ArchiveOptions::withAuthorization);
    Node source = archive.one(ConfigProperty.SOURCE).orElse(null);
    archive.refuseOthers();
    if (source == null) {
      throw archive.mistake(
          ConfigProperty.SOURCE, "it is missing, and must say which archive this is");
    }
    return new ArchiveConfig(
        archive.read(ConfigProperty.SOURCE, source, ConfigValues::textOrPath), options);
  }

  private static ArchiveOptions options(ConfigResource in, ArchiveOptions start) {
    ArchiveOptions o = start;
    o =
        in.set(
            o,
            ConfigProperty.CONNECT_TIMEOUT,
            ConfigValues::duration,
            ArchiveOptions::withConnectTimeout);
    o = in.set(o, ConfigProperty.TIMEOUT, ConfigValues::duration, ArchiveOptions::withTimeout);
    o = in.set(o, ConfigProperty.RETRIES, ConfigValues::count, ArchiveOptions::withRetries);
    o = in.set(o, ConfigProperty.BACKOFF, ConfigValues::duration, ArchiveOptions::withBackoff);
    o =
        in.set(
            o,
            ConfigProperty.REQUESTS_PER_MINUTE,
            ConfigValues::count,
            ArchiveOptions::withRequestsPerMinute);
    o =
        in.set(
            o,
            ConfigProperty.FAILURES_BEFORE_PAUSE,
            ConfigValues::count,
            (s, n) -> s.withPause(n, s.pause()));
    o =
        in.set(
            o,
            ConfigProperty.PAUSE,
            ConfigValues::duration,
            (s, d) -> s.withPause(s.failuresBeforePause(), d));
    o = in.set(o, ConfigProperty.USER_AGENT, ConfigValues::text, ArchiveOptions::withUserAgent);
    o = in.set(o, ConfigProperty.PROXY, ConfigValues::proxy, ArchiveOptions::withProxy);
    o = in.add(o, ConfigProperty.ALLOWED_HOST, ConfigValues::text, ArchiveConfig::allowing);
    o =
        in.set(
            o, ConfigProperty.MAX_BODY_BYTES, ConfigValues::size, ArchiveOptions::withMaxBodyBytes);
    return in.set(
        o, ConfigProperty.INDEX_FOLDER, ConfigValues::path, ArchiveOptions::withIndexFolder);
  }

  private static ArchiveOptions allowing(ArchiveOptions options, String host) {
    List<String> hosts = new ArrayList<>(options.allowedHosts());
    hosts.add(host);
    return options.withAllowedHosts(hosts);
  }
}
