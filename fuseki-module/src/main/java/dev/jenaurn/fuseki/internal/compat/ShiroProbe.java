package dev.jenaurn.fuseki.internal.compat;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.shiro.subject.support.DefaultSubjectContext;
import org.apache.shiro.web.env.WebEnvironment;
import org.apache.shiro.web.filter.mgt.FilterChainResolver;
import org.apache.shiro.web.util.WebUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the filters that {@code shiro.ini} puts before another path, on the caller's own request,
 * and sees whether they let it through. What they would answer is thrown away.
 */
public final class ShiroProbe {
  private static final Logger LOG = LoggerFactory.getLogger(ShiroProbe.class);

  private boolean passed;
  private @Nullable String challenge;

  private ShiroProbe() {}

  /**
   * Checks that Shiro's rules can be asked, where a server has any.
   *
   * @throws IllegalStateException if a Shiro filter is installed but its rules cannot be found
   */
  public static void check(ServletContext context) {
    boolean filtered =
        context.getFilterRegistrations().values().stream()
            .anyMatch(filter -> String.valueOf(filter.getClassName()).endsWith("ShiroFilter"));
    WebEnvironment shiro = WebUtils.getWebEnvironment(context);
    if (shiro != null) {
      LOG.debug("Shiro's rules are those of {}", shiro.getFilterChainResolver());
    } else if (filtered) {
      throw new IllegalStateException("Shiro has a filter but no environment");
    }
  }

  /** Asks whether the sender of a request could GET another path of the same server. */
  public static ShiroProbe of(ServletContext context, HttpServletRequest request, String path) {
    ShiroProbe probe = new ShiroProbe();
    WebEnvironment shiro = WebUtils.getWebEnvironment(context);
    FilterChainResolver chains = shiro == null ? null : shiro.getFilterChainResolver();
    if (chains == null) {
      probe.passed = true;
    } else {
      probe.run(chains, request, path);
    }
    return probe;
  }

  public boolean passed() {
    return passed;
  }

  /** The {@code WWW-Authenticate} header with which the filters turned the caller away. */
  public Optional<String> challenge() {
    return Optional.ofNullable(challenge);
  }

  private void run(FilterChainResolver chains, HttpServletRequest request, String path) {
    // The caller did not ask for this path, and should not be given a session by it.
    request.setAttribute(DefaultSubjectContext.SESSION_CREATION_ENABLED, false);
    HttpServletRequest elsewhere = new Elsewhere(request, path);
    HttpServletResponse sink = sink();
    FilterChain end = (reached, response) -> passed = true;
    try {
      FilterChain chain = chains.getChain(elsewhere, sink, end);
      (chain == null ? end : chain).doFilter(elsewhere, sink);
    } catch (IOException | ServletException | RuntimeException | LinkageError e) {
      LOG.debug("Shiro's rules for {} ended in an error, which closes it", path, e);
      passed = false;
    }
  }

  /**
   * A response that discards everything. Its getters return null, so a filter that depends on one
   * throws, which counts as a refusal.
   */
  private HttpServletResponse sink() {
    return (HttpServletResponse)
        Proxy.newProxyInstance(
            HttpServletResponse.class.getClassLoader(),
            new Class<?>[] {HttpServletResponse.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("setHeader")
                  && "WWW-Authenticate".equalsIgnoreCase((String) arguments[0])) {
                challenge = (String) arguments[1];
              }
              return null;
            });
  }

  /**
   * The caller's request as a GET of another path. Its attributes start empty, because Shiro's
   * filters skip a request that they have marked as done.
   */
  private static final class Elsewhere extends HttpServletRequestWrapper {
    private final String path;
    private final Map<String, Object> attributes = new HashMap<>();

    Elsewhere(HttpServletRequest request, String path) {
      super(request);
      this.path = path;
    }

    @Override
    public String getMethod() {
      return "GET";
    }

    @Override
    public String getRequestURI() {
      return getContextPath() + path;
    }

    @Override
    public String getServletPath() {
      return path;
    }

    @Override
    public @Nullable String getPathInfo() {
      return null;
    }

    @Override
    public @Nullable String getQueryString() {
      return null;
    }

    @Override
    public @Nullable Object getAttribute(String name) {
      return attributes.get(name);
    }

    @Override
    public void setAttribute(String name, Object value) {
      attributes.put(name, value);
    }

    @Override
    public void removeAttribute(String name) {
      attributes.remove(name);
    }
  }
}
