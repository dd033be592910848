package dev.jenaurn.fuseki;

import dev.jenaurn.archive.sparql.internal.RequestScope;
import dev.jenaurn.fuseki.internal.dataset.PublishedDatasets;
import dev.jenaurn.internal.compat.VersionGuard;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.util.Context;

/**
 * Gives each of a server's datasets the resolver's SPARQL settings, and has the catalog follow the
 * published ones. Fuseki tells no module when its admin routes add or replace a dataset, so this
 * looks before each request.
 */
final class DatasetSetup implements Filter {
  private final PublishedDatasets published;
  private final SparqlSettings settings;
  private final Consumer<DataAccessPoint> onNew;
  private final Consumer<FusekiServer> onStart;
  private volatile Set<DataAccessPoint> known = Set.of();

  DatasetSetup(
      PublishedDatasets published,
      SparqlSettings settings,
      Consumer<DataAccessPoint> onNew,
      Consumer<FusekiServer> onStart) {
    this.onNew = onNew;
    this.published = published;
    this.settings = settings;
    this.onStart = onStart;
  }

  /**
   * Detects the server's start, as Fuseki's own callbacks are unreliable. Fuseki 5.6.0's command
   * starts Jetty without telling its modules, and no release tells them of a server built from a
   * Jetty configuration file.
   */
  @Override
  public void init(FilterConfig config) {
    try {
      FusekiServer server = FusekiServer.get(config.getServletContext());
      onStart.accept(server);
      // The endpoints had no processors yet when the server was configured.
      server
          .getDataAccessPointRegistry()
          .accessPoints()
          .forEach(point -> QueryRefusals.addTo(point.getDataService()));
    } catch (LinkageError e) {
      VersionGuard.warn("the resolver started only in part", e);
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    DataAccessPointRegistry registry = DataAccessPointRegistry.get(request.getServletContext());
    if (!isKnown(registry)) {
      apply(registry);
    }
    HttpServletRequest http = (HttpServletRequest) request;
    RequestScope scope = settings.enter(http, () -> contextOf(http, registry));
    try (scope) {
      chain.doFilter(request, response);
    }
  }

  /**
   * The context of the dataset that a request is for, from which uploaded JSON-LD gets its lock.
   */
  private static Optional<Context> contextOf(
      HttpServletRequest request, DataAccessPointRegistry registry) {
    String path = request.getRequestURI().substring(request.getContextPath().length());
    return Stream.of(path, path.substring(0, Math.max(1, path.lastIndexOf('/'))))
        .map(registry::get)
        .filter(Objects::nonNull)
        .findFirst()
        .map(point -> point.getDataService().getDataset())
        .map(DatasetGraph::getContext);
  }

  synchronized void apply(DataAccessPointRegistry registry) {
    if (isKnown(registry)) {
      return;
    }
    Set<String> before = Set.copyOf(registry.keys());
    published.follow(registry);
    // One that was added meanwhile is left for the next request.
    List<DataAccessPoint> points =
        registry.accessPoints().stream().filter(point -> before.contains(point.getName())).toList();
    points.forEach(point -> settings.addTo(point.getDataService().getDataset()));
    points.forEach(point -> QueryRefusals.addTo(point.getDataService()));
    points.stream().filter(point -> !known.contains(point)).forEach(onNew);
    known = Set.copyOf(points);
  }

  private boolean isKnown(DataAccessPointRegistry registry) {
    List<DataAccessPoint> points = registry.accessPoints();
    return points.size() == known.size() && known.containsAll(points);
  }
}
