package dev.jenaurn.fuseki.internal.dataset;

import dev.jenaurn.fuseki.internal.compat.ShiroProbe;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.jena.fuseki.access.AuthorizationService;
import org.apache.jena.fuseki.access.DataAccessCtl;
import org.apache.jena.fuseki.access.DatasetGraphAccessControl;
import org.apache.jena.fuseki.access.SecurityContext;
import org.apache.jena.fuseki.auth.Auth;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataService;
import org.apache.jena.fuseki.server.Endpoint;
import org.apache.jena.fuseki.server.Operation;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/** The sender of one request, and what Fuseki would let it read. */
public final class Caller {
  private static final List<Operation> READING =
      List.of(Operation.Query, Operation.GSP_R, Operation.GSP_RW);

  private final AccessRules rules;
  private final HttpServletRequest request;
  private boolean turnedAway;
  private @Nullable String shiroChallenge;

  Caller(AccessRules rules, HttpServletRequest request) {
    this.rules = rules;
    this.request = request;
  }

  /** The paths at which a dataset answers queries or serves its graphs. */
  public static List<String> readingPaths(DataAccessPoint dataset) {
    return readingEndpoints(dataset).stream().map(endpoint -> pathOf(dataset, endpoint)).toList();
  }

  /** Which statements of a dataset this caller may read; empty if no endpoint is open to it. */
  public Optional<Predicate<Quad>> visibleIn(DataAccessPoint dataset) {
    DataService service = dataset.getDataService();
    if (!service.isAcceptingRequests()) {
      return Optional.empty();
    }
    Optional<Predicate<Quad>> visible =
        readingEndpoints(dataset).stream().anyMatch(endpoint -> isOpen(dataset, endpoint))
            ? visibleGraphs(service.getDataset())
            : Optional.empty();
    turnedAway |= visible.isEmpty();
    return visible;
  }

  /**
   * Asks a caller that was turned away without having logged in to do so.
   *
   * @return whether the response has been sent
   */
  public boolean challenge(HttpServletResponse response) throws IOException {
    if (!turnedAway || request.getRemoteUser() != null) {
      return false;
    }
    if (shiroChallenge != null) {
      response.setHeader("WWW-Authenticate", shiroChallenge);
      response.sendError(HttpServletResponse.SC_UNAUTHORIZED);
      return true;
    }
    try {
      return rules.constraints().canLogIn() && !request.authenticate(response);
    } catch (ServletException e) {
      return response.isCommitted();
    }
  }

  private boolean isOpen(DataAccessPoint dataset, Endpoint endpoint) {
    String path = pathOf(dataset, endpoint);
    if (!rules.canAskShiro()
        || rules.hasUnknownGuard(path)
        || !rules.constraints().allow(path, request)) {
      return false;
    }
    ShiroProbe shiro = ShiroProbe.of(rules.context(), request, path);
    shiro.challenge().ifPresent(challenge -> shiroChallenge = challenge);
    // Only now is the user known, since Shiro's filters are what logs one in.
    String user = request.getRemoteUser();
    return shiro.passed()
        && Auth.allow(user, dataset.getDataService().authPolicy())
        && Auth.allow(user, endpoint.getAuthPolicy());
  }

  private Optional<Predicate<Quad>> visibleGraphs(DatasetGraph dataset) {
    if (!DataAccessCtl.isAccessControlled(dataset)) {
      return Optional.of(quad -> true);
    }
    AuthorizationService users =
        dataset instanceof DatasetGraphAccessControl controlled
            ? controlled.getAuthService()
            : dataset.getContext().get(DataAccessCtl.symAuthorizationService);
    return Optional.ofNullable(users.get(request.getRemoteUser()))
        .filter(graphs -> !graphs.equals(SecurityContext.NONE))
        .map(SecurityContext::predicateQuad);
  }

  private static List<Endpoint> readingEndpoints(DataAccessPoint dataset) {
    return dataset.getDataService().getEndpoints().stream()
        .filter(endpoint -> READING.contains(endpoint.getOperation()))
        .toList();
  }

  private static String pathOf(DataAccessPoint dataset, Endpoint endpoint) {
    String name = dataset.getName();
    return endpoint.isUnnamed() ? name : (name.equals("/") ? "" : name) + "/" + endpoint.getName();
  }
}
