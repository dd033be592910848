package dev.jenaurn.fuseki;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.fuseki.internal.http.Forwarding;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.sparql.UrnSettings;
import jakarta.servlet.http.HttpServletRequest;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * What the resolver's configuration means for queries and updates. It goes into the context of each
 * dataset, because Fuseki's own context is shared by all servers in a JVM.
 */
final class SparqlSettings {
  private final Map<Symbol, Object> settings = new HashMap<>();
  private final ResolverConfig config;
  private final Semaphore waiting;

  // Each server has its own, so that it never gives the address of another.
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<HttpServletRequest> request = new ThreadLocal<>();

  private volatile String ownBase = "";

  SparqlSettings(ResolverConfig config, Resolver resolver) {
    this.config = config;
    waiting = new Semaphore(config.maxWaitingQueries());
    settings.put(ArchiveSettings.WAITING, waiting);
    config.maxLookups().ifPresent(limit -> settings.put(ArchiveSettings.MAX_LOOKUPS, limit));
    config.maxRdfBytes().ifPresent(limit -> settings.put(ArchiveSettings.MAX_RDF_BYTES, limit));
    if (!resolver.archives().isEmpty()) {
      settings.put(ArchiveSettings.RESOLVER, resolver);
      settings.put(ArchiveSettings.LOCAL_BASE, (Supplier<String>) this::base);
    }
    if (!config.namespaces().nids().equals(Namespaces.standard().nids())) {
      settings.put(UrnSettings.NAMESPACES, config.namespaces());
    }
  }

  /** A dataset keeps what it has been set itself, and its own archives are not served here. */
  void addTo(@Nullable DatasetGraph dataset) {
    if (dataset != null) {
      Context context = dataset.getContext();
      boolean ownArchives = context.isDefined(ArchiveSettings.RESOLVER);
      settings.forEach(
          (symbol, value) -> {
            if (!(ownArchives && symbol.equals(ArchiveSettings.LOCAL_BASE))) {
              context.setIfUndef(symbol, value);
            }
          });
    }
  }

  void removeFrom(@Nullable DatasetGraph dataset) {
    if (dataset != null) {
      Context context = dataset.getContext();
      settings.forEach(
          (symbol, value) -> {
            if (value.equals(context.get(symbol))) {
              context.remove(symbol);
            }
          });
    }
  }

  /** Sets the resolver's address for queries that did not come over HTTP. */
  void listeningAt(String base) {
    ownBase = base;
  }

  void enter(HttpServletRequest current) {
    request.set(current);
  }

  void leave() {
    request.remove();
  }

  int waitingQueries() {
    return config.maxWaitingQueries() - waiting.availablePermits();
  }

  private String base() {
    HttpServletRequest current = request.get();
    return config.baseUrl().orElseGet(() -> current == null ? ownBase : Forwarding.base(current));
  }
}
