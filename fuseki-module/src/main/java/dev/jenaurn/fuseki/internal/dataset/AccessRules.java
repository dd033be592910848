package dev.jenaurn.fuseki.internal.dataset;

import dev.jenaurn.fuseki.internal.compat.JettyConstraints;
import dev.jenaurn.fuseki.internal.compat.ShiroProbe;
import dev.jenaurn.internal.compat.VersionGuard;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.fuseki.main.FusekiServer;
import org.eclipse.jetty.http.pathmap.PathSpec;
import org.eclipse.jetty.http.pathmap.ServletPathSpec;

/**
 * The access rules of one server that depend on a request's path. A request to the resolver has
 * passed only the rules for the resolver's own path, so the rules for a dataset's endpoints must be
 * checked separately.
 */
public final class AccessRules {
  private final JettyConstraints constraints;
  private final ServletContext context;
  private final List<PathSpec> filtersNotPassed;
  private final boolean canAskShiro;

  /** The rules of a server whose filters Jetty is starting, and whose resolver is at this path. */
  public AccessRules(FusekiServer server, String resolverPath) {
    constraints = new JettyConstraints(server.getJettyServer());
    context = server.getServletContext();
    filtersNotPassed = filtersNotBefore(resolverPath, context);
    canAskShiro =
        VersionGuard.attempt(
            "Shiro's rules cannot be read, so the published datasets are closed",
            () -> ShiroProbe.check(context));
  }

  /** The sender of a request, to be asked about while that request is being answered. */
  public Caller caller(HttpServletRequest request) {
    return new Caller(this, request);
  }

  /**
   * Whether a servlet filter guards this path but not the resolver. There is no way to ask such a
   * filter whom it admits, so the path counts as closed to everyone.
   */
  public boolean hasUnknownGuard(String path) {
    return filtersNotPassed.stream().anyMatch(filter -> filter.matches(path));
  }

  boolean canAskShiro() {
    return canAskShiro;
  }

  JettyConstraints constraints() {
    return constraints;
  }

  ServletContext context() {
    return context;
  }

  private static List<PathSpec> filtersNotBefore(String resolverPath, ServletContext context) {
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
