package dev.jenaurn.fuseki.internal.access;

import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.fuseki.main.FusekiServer;
import org.eclipse.jetty.http.pathmap.PathSpec;
import org.eclipse.jetty.http.pathmap.ServletPathSpec;
import org.jspecify.annotations.Nullable;

/**
 * The rules of one server that go by a request's path. A request to the resolver has passed those
 * for the resolver's own path, the server-wide ones among them; these are asked about the paths of
 * a dataset's endpoints.
 */
public final class AccessRules {
  private final JettyConstraints constraints;
  private final ServletContext context;
  private final String resolverPath;
  private volatile @Nullable List<PathSpec> filtersNotPassed;

  /** The rules of a server that has been built, and whose resolver is at this path. */
  public AccessRules(FusekiServer server, String resolverPath) {
    constraints = new JettyConstraints(server.getJettyServer());
    context = server.getServletContext();
    this.resolverPath = resolverPath;
  }

  /** The sender of a request, to be asked about while that request is being answered. */
  public Caller caller(HttpServletRequest request) {
    return new Caller(this, request);
  }

  /**
   * Whether a servlet filter stands before this path and not before the resolver. Nothing tells
   * whom such a filter lets through, so the path counts as closed to all.
   */
  public boolean hasUnknownGuard(String path) {
    List<PathSpec> filters = filtersNotPassed;
    if (filters == null) {
      filters = findFiltersNotPassed();
      filtersNotPassed = filters;
    }
    return filters.stream().anyMatch(filter -> filter.matches(path));
  }

  JettyConstraints constraints() {
    return constraints;
  }

  ServletContext context() {
    return context;
  }

  /** Jetty tells the paths of its filters only once it has started. */
  private List<PathSpec> findFiltersNotPassed() {
    List<PathSpec> found = new ArrayList<>();
    for (FilterRegistration filter : context.getFilterRegistrations().values()) {
      List<ServletPathSpec> paths =
          filter.getUrlPatternMappings().stream().map(ServletPathSpec::new).toList();
      if (paths.stream().noneMatch(path -> path.matches(resolverPath))) {
        found.addAll(paths);
      }
    }
    return found;
  }
}
