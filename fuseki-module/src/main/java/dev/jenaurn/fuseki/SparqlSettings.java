package dev.jenaurn.fuseki;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.archive.sparql.internal.RequestScope;
import dev.jenaurn.fuseki.internal.http.Forwarding;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.sparql.UrnSettings;
import jakarta.servlet.http.HttpServletRequest;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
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
  private static final String SERVER = SparqlSettings.class.getName();
  private final Map<Symbol, Object> settings = new HashMap<>();
  private final ResolverConfig config;
  private final Semaphore waiting;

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

  /** Starts the scope of a request to this server. */
  RequestScope enter(HttpServletRequest request, Supplier<Optional<Context>> dataset) {
    request.setAttribute(SERVER, this);
    return RequestScope.enter(request, dataset);
  }

  int waitingQueries() {
    return config.maxWaitingQueries() - waiting.availablePermits();
  }

  /**
   * Two servers may share a dataset, and neither must give the address of the other for its
   * archives.
   */
  private String base() {
    return config
        .baseUrl()
        .orElseGet(
            () ->
                RequestScope.request().orElse(null) instanceof HttpServletRequest request
                        && equals(request.getAttribute(SERVER))
                    ? Forwarding.base(request)
                    : ownBase);
  }
}
