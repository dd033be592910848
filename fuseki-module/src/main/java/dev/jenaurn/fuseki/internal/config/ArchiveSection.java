package dev.jenaurn.fuseki.internal.config;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Archives;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;

/** One archive of a configuration, read and checked but not yet opened. */
record ArchiveSection(String source, ArchiveOptions options) {
  /** The archives of a resolver. Options stated on the resolver hold for all of them. */
  static List<ArchiveSection> readAll(Section resolver, ArchiveOptions defaults) {
    ArchiveOptions shared = options(resolver, defaults);
    List<ArchiveSection> archives = new ArrayList<>();
    for (Node value : resolver.all(Term.ARCHIVE)) {
      archives.add(
          resolver.isDescribed(value)
              ? read(resolver.part(Term.ARCHIVE, value), shared)
              : new ArchiveSection(resolver.read(Term.ARCHIVE, value, Values::textOrPath), shared));
    }
    return archives;
  }

  Archive open() {
    try {
      return Archives.open(source, options);
    } catch (IOException | IllegalArgumentException e) {
      throw Section.mistake(Term.ARCHIVE + " cannot be opened: " + e.getMessage());
    }
  }

  private static ArchiveSection read(Section archive, ArchiveOptions shared) {
    ArchiveOptions options =
        archive.set(
            options(archive, shared),
            Term.AUTHORIZATION,
            Values::text,
            ArchiveOptions::withAuthorization);
    Node source = archive.one(Term.SOURCE).orElse(null);
    archive.refuseOthers();
    if (source == null) {
      throw archive.mistake(Term.SOURCE, "it is missing, and must say which archive this is");
    }
    return new ArchiveSection(archive.read(Term.SOURCE, source, Values::textOrPath), options);
  }

  private static ArchiveOptions options(Section in, ArchiveOptions start) {
    ArchiveOptions o = start;
    o = in.set(o, Term.CONNECT_TIMEOUT, Values::duration, ArchiveOptions::withConnectTimeout);
    o = in.set(o, Term.TIMEOUT, Values::duration, ArchiveOptions::withTimeout);
    o = in.set(o, Term.RETRIES, Values::count, ArchiveOptions::withRetries);
    o = in.set(o, Term.BACKOFF, Values::duration, ArchiveOptions::withBackoff);
    o = in.set(o, Term.REQUESTS_PER_MINUTE, Values::count, ArchiveOptions::withRequestsPerMinute);
    o = in.set(o, Term.FAILURES_BEFORE_PAUSE, Values::count, (s, n) -> s.withPause(n, s.pause()));
    o = in.set(o, Term.PAUSE, Values::duration, (s, d) -> s.withPause(s.failuresBeforePause(), d));
    o = in.set(o, Term.USER_AGENT, Values::text, ArchiveOptions::withUserAgent);
    o = in.set(o, Term.PROXY, Values::proxy, ArchiveOptions::withProxy);
    o = in.add(o, Term.ALLOWED_HOST, Values::text, ArchiveSection::allowing);
    o = in.set(o, Term.MAX_BODY_BYTES, Values::size, ArchiveOptions::withMaxBodyBytes);
    return in.set(o, Term.INDEX_FOLDER, Values::path, ArchiveOptions::withIndexFolder);
  }

  private static ArchiveOptions allowing(ArchiveOptions options, String host) {
    List<String> hosts = new ArrayList<>(options.allowedHosts());
    hosts.add(host);
    return options.withAllowedHosts(hosts);
  }
}
