package dev.jenaurn.fuseki.internal.server;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.fuseki.ResolverConfig;
import dev.jenaurn.fuseki.internal.access.AccessRules;
import dev.jenaurn.fuseki.internal.access.Caller;
import dev.jenaurn.fuseki.internal.config.Assembly;
import dev.jenaurn.fuseki.internal.dataset.Catalog;
import dev.jenaurn.fuseki.internal.http.Addresses;
import dev.jenaurn.fuseki.internal.service.ResolverServlet;
import dev.jenaurn.fuseki.internal.source.Sources;
import dev.jenaurn.name.Namespaces;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.jena.fuseki.FusekiConfigException;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.metrics.MetricsProvider;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.rdf.model.Model;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.ThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The resolver of one server. */
public final class Installation {
  /** Fuseki's stock logging shows INFO only for its own loggers. */
  private static final Logger LOG = LoggerFactory.getLogger("org.apache.jena.fuseki.URN");

  private final DataAccessPointRegistry datasets;
  private final ResolverConfig config;
  private final List<Archive> opened;
  private final Metrics metrics = new Metrics();
  private final Sources sources;
  private final SparqlSettings sparql;
  private volatile @Nullable ServerConnector dnsPort;

  private Installation(
      FusekiServer.Builder builder, DataAccessPointRegistry datasets, Assembly assembly) {
    this.datasets = datasets;
    config = assembly.config();
    opened = assembly.opened();
    Resolver resolver =
        config.resolver().orElseThrow().withNamespaces(config.namespaces()).withListener(metrics);
    Catalog catalog =
        new Catalog(
            config.published(),
            config.locationProperties().stream().map(NodeFactory::createURI).toList(),
            config.namespaces());
    sources = new Sources(config, resolver, catalog);
    sparql = new SparqlSettings(config, resolver);
    DatasetSetup setup = new DatasetSetup(catalog, sparql, this::starting);
    setup.apply(datasets);
    builder.addFilter("/*", setup);
    builder.addServlet(
        Addresses.PATH + "*", new ResolverServlet(sources, this::cameToDnsPort, metrics::answered));
  }

  /**
   * Adds the resolver to a server that is being built.
   *
   * @throws FusekiConfigException for a mistake in the configuration
   */
  public static Installation into(
      FusekiServer.Builder builder,
      DataAccessPointRegistry datasets,
      ResolverConfig start,
      @Nullable Model configuration) {
    for (String name : datasets.keys()) {
      if ((name + "/").startsWith(Addresses.PATH)) {
        throw new FusekiConfigException("jena-urn: the dataset " + name + " hides the resolver");
      }
    }
    Graph graph = configuration == null ? Graph.emptyGraph : configuration.getGraph();
    ArchiveOptions options =
        ArchiveOptions.defaults().withDamage(damage -> LOG.warn("Damaged archive: {}", damage));
    return new Installation(
        builder, datasets, Assembly.read(graph, start, Set.copyOf(datasets.keys()), options));
  }

  /** Whether it was made for the server that has these datasets. */
  public boolean isFor(DataAccessPointRegistry registry) {
    return datasets.equals(registry);
  }

  /** Takes up what only a starting server has: its rules, metrics, threads and ports. */
  private void starting(FusekiServer server) {
    server
        .getJettyServer()
        .addEventListener(
            new LifeCycle.Listener() {
              @Override
              public void lifeCycleStarted(LifeCycle jetty) {
                started(server);
              }

              @Override
              public void lifeCycleStopped(LifeCycle jetty) {
                stopped();
              }
            });
    AccessRules rules = new AccessRules(server, Addresses.PATH);
    sources.obey(rules);
    config.published().forEach(name -> warnIfClosed(datasets.get(name), rules));
    MetricsProvider provider = MetricsProvider.getMetricsProvider(server.getServletContext());
    if (provider != null && provider.getMeterRegistry() != null) {
      metrics.publishTo(provider.getMeterRegistry());
      metrics.gauge(
          "urn.waiting.requests",
          "Requests that are using archives",
          sources.archives()::occupancy);
      metrics.gauge(
          "urn.waiting.queries", "Queries that wait for archives", sparql::waitingQueries);
    }
    // Fuseki has 20 threads. All that a stalled archive can hold up come on top of those.
    if (server.getJettyServer().getThreadPool() instanceof ThreadPool.SizedThreadPool pool) {
      long extra = (long) sources.mostThreads() + config.maxWaitingQueries() + DnsPort.THREADS;
      pool.setMaxThreads((int) Math.min(Integer.MAX_VALUE, pool.getMaxThreads() + extra));
    }
    config.dns().ifPresent(dns -> dnsPort = DnsPort.open(server, dns));
  }

  /** Logs what was loaded, now that the ports are known. */
  private void started(FusekiServer server) {
    String base = addressOf(server);
    sparql.listeningAt(base);
    LOG.info(
        "URN resolver at {}: archives {}, published datasets {}, declared namespaces {}{}",
        base + config.baseUrl().map(url -> " (to callers " + url + ")").orElse(""),
        config.resolver().orElseThrow().archives().stream().map(Archive::name).toList(),
        config.published(),
        config.namespaces().nids().stream()
            .filter(nid -> !Namespaces.standard().nids().contains(nid))
            .toList(),
        dnsPort().isPresent() ? ", urn:dns on port " + dnsPort().getAsInt() : "");
  }

  /** Takes the settings off the datasets, which may live on, and closes the archives it opened. */
  private void stopped() {
    datasets
        .accessPoints()
        .forEach(point -> sparql.removeFrom(point.getDataService().getDataset()));
    opened.forEach(Archive::close);
  }

  /** The port of the urn:dns protocol, while it is open. */
  public OptionalInt dnsPort() {
    ServerConnector connector = dnsPort;
    return connector == null || connector.getLocalPort() <= 0
        ? OptionalInt.empty()
        : OptionalInt.of(connector.getLocalPort());
  }

  private boolean cameToDnsPort(HttpServletRequest request) {
    ServerConnector connector = dnsPort;
    return connector != null && connector.getLocalPort() == request.getLocalPort();
  }

  private static String addressOf(FusekiServer server) {
    URI jetty = server.getJettyServer().getURI();
    String origin = jetty == null ? "" : jetty.getScheme() + "://localhost:" + jetty.getPort();
    return origin + server.getServletContext().getContextPath() + Addresses.PATH;
  }

  private static void warnIfClosed(DataAccessPoint dataset, AccessRules rules) {
    if (Caller.readingPaths(dataset).stream().allMatch(rules::hasUnknownGuard)) {
      LOG.warn(
          "{} is published, but the resolver will show nothing of it: it has no endpoint for"
              + " reading, or only behind a servlet filter that the resolver is not behind",
          dataset.getName());
    }
  }
}
