package dev.jenaurn.fuseki;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.file.internal.RdfLimits;
import dev.jenaurn.fuseki.internal.compat.DnsPort;
import dev.jenaurn.fuseki.internal.dataset.AccessRules;
import dev.jenaurn.fuseki.internal.dataset.Caller;
import dev.jenaurn.fuseki.internal.dataset.PublishedDatasets;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.service.DnsProtocol;
import dev.jenaurn.fuseki.internal.service.ResolverServlet;
import dev.jenaurn.fuseki.internal.source.Backend;
import dev.jenaurn.internal.compat.VersionGuard;
import dev.jenaurn.name.Namespaces;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeSet;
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
final class Installation {
  /** Fuseki's stock logging shows INFO only for its own loggers. */
  private static final Logger LOG = LoggerFactory.getLogger("org.apache.jena.fuseki.URN");

  /** How long a request waits for its turn under an archive's rate limit before it gets 503. */
  private static final Duration HTTP_PATIENCE = Duration.ofSeconds(3);

  private final DataAccessPointRegistry datasets;
  private final ResolverConfig config;
  private final List<Archive> opened;
  private final Metrics metrics = new Metrics();
  private final Backend backend;
  private final SparqlSettings sparql;
  private final IndexKeeper indexes;
  private volatile @Nullable ServerConnector dnsPort;

  private Installation(
      FusekiServer.Builder builder, DataAccessPointRegistry datasets, LoadedConfig assembly) {
    this.datasets = datasets;
    config = assembly.config();
    opened = assembly.opened();
    Resolver resolver =
        config.resolver().orElseThrow().withNamespaces(config.namespaces()).withListener(metrics);
    PublishedDatasets published =
        new PublishedDatasets(
            config.published(),
            config.locationProperties().stream().map(NodeFactory::createURI).toList(),
            config.namespaces());
    Resolver prompt = resolver.withPatience(HTTP_PATIENCE);
    backend =
        new Backend(
            routeSettings(),
            prompt,
            config.maxRdfBytes().orElse(RdfLimits.DEFAULT.bytes()),
            published);
    sparql = new SparqlSettings(config, resolver);
    indexes = new IndexKeeper(config.namespaces(), LOG, metrics::indexes);
    DatasetSetup setup = new DatasetSetup(published, sparql, this::adding, this::starting);
    setup.apply(datasets);
    builder.addFilter("/*", setup);
    builder.addServlet(
        RouteUrls.PATH + "*",
        new ResolverServlet(backend, dnsZone(), this::cameToDnsPort, metrics::answered));
  }

  /**
   * Nothing here may throw: Fuseki stores what its admin routes add, and loads it at each start.
   */
  private void adding(DataAccessPoint point) {
    if ((point.getName() + "/").startsWith(RouteUrls.PATH)) {
      LOG.warn("The dataset {} hides routes of the resolver until it is removed", point.getName());
    }
    indexes.keep(point);
  }

  private Backend.Settings routeSettings() {
    return new Backend.Settings(
        config.namespaces(),
        config.baseUrl(),
        config.examples(),
        config.redirectsToNamedHosts(),
        config.maxWaitingRequests());
  }

  private Optional<DnsProtocol.Zone> dnsZone() {
    return config
        .dns()
        .map(
            dns ->
                new DnsProtocol.Zone(
                    dns.authorities(), dns.contact(), dns.parents(), dns.children()));
  }

  /**
   * Adds the resolver to a server that is being built.
   *
   * @throws FusekiConfigException for a mistake in the configuration
   */
  static Installation into(
      FusekiServer.Builder builder,
      DataAccessPointRegistry datasets,
      ResolverConfig start,
      @Nullable Model configuration) {

    Graph graph = configuration == null ? Graph.emptyGraph : configuration.getGraph();
    ArchiveOptions options =
        ArchiveOptions.defaults().withDamage(damage -> LOG.warn("Damaged archive: {}", damage));
    return new Installation(builder, datasets, LoadedConfig.read(graph, start, options));
  }

  /** Whether it was made for the server that has these datasets. */
  boolean isFor(DataAccessPointRegistry registry) {
    return datasets.equals(registry);
  }

  /**
   * Connects to what exists only once a server is starting: its access rules, metrics, threads and
   * ports.
   */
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
    AccessRules rules = new AccessRules(server, RouteUrls.PATH);
    backend.obey(rules);
    config.published().forEach(name -> warnIfUnreadable(name, rules));
    VersionGuard.attempt("the resolver has no metrics", () -> publishMetrics(server));
    // Fuseki has only 20 threads. Add as many as a stalled archive can block, so that
    // other requests still get one.
    if (server.getJettyServer().getThreadPool() instanceof ThreadPool.SizedThreadPool pool) {
      long extra = (long) backend.mostThreads() + config.maxWaitingQueries() + DnsPort.THREADS;
      pool.setMaxThreads((int) Math.min(Integer.MAX_VALUE, pool.getMaxThreads() + extra));
    }
    config.dns().ifPresent(dns -> openDnsPort(server, dns));
  }

  private void publishMetrics(FusekiServer server) {
    MetricsProvider provider = MetricsProvider.getMetricsProvider(server.getServletContext());
    if (provider != null && provider.getMeterRegistry() != null) {
      metrics.publishTo(provider.getMeterRegistry());
      metrics.gauge(
          "urn.waiting.requests",
          "Requests that are using archives",
          backend.archives()::occupancy);
      metrics.gauge(
          "urn.waiting.queries", "Queries that wait for archives", sparql::waitingQueries);
    }
  }

  private void openDnsPort(FusekiServer server, DnsConfig dns) {
    if (VersionGuard.attempt("the urn:dns port stays closed", () -> DnsPort.check())) {
      String route =
          server.getServletContext().getContextPath() + RouteUrls.PATH + DnsProtocol.ROUTE + "?";
      dnsPort = DnsPort.open(server.getJettyServer(), route, dns.host(), dns.port());
    }
  }

  /** Logs what was loaded, now that the ports are known. */
  private void started(FusekiServer server) {
    String base = addressOf(server);
    sparql.listeningAt(base);
    indexes.start();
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
    indexes.stop();
    datasets
        .accessPoints()
        .forEach(point -> sparql.removeFrom(point.getDataService().getDataset()));
    opened.forEach(Archive::close);
  }

  /** The port of the urn:dns protocol, while it is open. */
  OptionalInt dnsPort() {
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
    return origin + server.getServletContext().getContextPath() + RouteUrls.PATH;
  }

  private void warnIfUnreadable(String name, AccessRules rules) {
    DataAccessPoint dataset = datasets.get(name);
    if (dataset == null) {
      LOG.warn(
          "res:dataset: the server has no dataset {}, only {}. It will be published when it appears.",
          name,
          new TreeSet<>(datasets.keys()));
    } else if (Caller.readingPaths(dataset).stream().allMatch(rules::hasUnknownGuard)) {
      LOG.warn(
          "{} is published, but the resolver will show nothing of it: it has no endpoint for"
              + " reading, or only behind a servlet filter that the resolver is not behind",
          dataset.getName());
    }
  }
}
