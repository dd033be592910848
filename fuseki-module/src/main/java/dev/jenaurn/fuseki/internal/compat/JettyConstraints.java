package dev.jenaurn.fuseki.internal.compat;

import dev.jenaurn.internal.compat.VersionGuard;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.eclipse.jetty.http.pathmap.PathSpec;
import org.eclipse.jetty.security.Constraint;
import org.eclipse.jetty.security.SecurityHandler;
import org.eclipse.jetty.server.Server;
import org.jspecify.annotations.Nullable;

/**
 * The paths on which Jetty demands a login. With a password file, Fuseki puts a whole dataset
 * behind a login as soon as one of its unnamed endpoints has a list of users.
 */
public final class JettyConstraints {
  private record Rule(PathSpec path, Constraint constraint) {}

  private final @Nullable SecurityHandler handler;
  private final List<Rule> rules;

  public JettyConstraints(Server server) {
    handler = server.getDescendant(SecurityHandler.class);
    rules = handler == null ? List.of() : rulesOf(handler);
  }

  /** Whether Jetty has users to check a login against. */
  public boolean canLogIn() {
    return handler != null && handler.getAuthenticator() != null;
  }

  /** Whether every constraint on a path, not just the closest, lets the request's sender by. */
  public boolean allow(String path, HttpServletRequest request) {
    return rules.stream()
        .filter(rule -> rule.path().matches(path))
        .allMatch(rule -> allows(rule.constraint(), request));
  }

  private static boolean allows(Constraint constraint, HttpServletRequest request) {
    if (constraint.getTransport() == Constraint.Transport.SECURE && !request.isSecure()) {
      return false;
    }
    return switch (constraint.getAuthorization()) {
      case ALLOWED, INHERIT -> true;
      case ANY_USER -> request.getRemoteUser() != null;
      case SPECIFIC_ROLE -> constraint.getRoles().stream().anyMatch(request::isUserInRole);
      case KNOWN_ROLE, FORBIDDEN -> false;
    };
  }

  /** By reflection, as the classes are in Jetty's ee10 under Fuseki 5 and in ee11 under 6. */
  private static List<Rule> rulesOf(SecurityHandler handler) {
    try {
      List<Rule> rules = new ArrayList<>();
      for (Object mapping : (List<?>) MethodUtils.invokeMethod(handler, "getConstraintMappings")) {
        Object method = MethodUtils.invokeMethod(mapping, "getMethod");
        if (method == null || method.equals("GET")) {
          rules.add(
              new Rule(
                  PathSpec.from((String) MethodUtils.invokeMethod(mapping, "getPathSpec")),
                  (Constraint) MethodUtils.invokeMethod(mapping, "getConstraint")));
        }
      }
      return rules;
    } catch (ReflectiveOperationException | RuntimeException e) {
      VersionGuard.warn(
          "Jetty's login rules cannot be read, so the published datasets are closed", e);
      return List.of(new Rule(PathSpec.from("/*"), Constraint.FORBIDDEN));
    }
  }
}
