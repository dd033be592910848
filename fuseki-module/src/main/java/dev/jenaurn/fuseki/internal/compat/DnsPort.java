package dev.jenaurn.fuseki.internal.compat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.apache.jena.fuseki.FusekiConfigException;
import org.eclipse.jetty.http.HttpCompliance;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnector;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.internal.HttpConnection;

/**
 * The port of the urn:dns protocol. Whatever a request line there asks for becomes the query of one
 * route, before Jetty reads it as a path. So nothing else of Fuseki can be reached, the server's
 * access rules still hold, and the draft's {@code GET element HTTP/1.0} needs no slash.
 */
public final class DnsPort extends HttpConnectionFactory {
  /** Jetty takes these threads from the server's pool, to accept and to select. */
  public static final int THREADS = 2;

  private final String route;

  private DnsPort(String route) {
    super(configuration());
    this.route = route;
  }

  /**
   * Checks that Jetty's internal connection still has the method that is overridden here. If it did
   * not, the override would never run, and this port would serve all of Fuseki.
   */
  public static void check() throws NoSuchMethodException {
    var unused =
        HttpConnection.class.getConstructor(
            HttpConfiguration.class, Connector.class, EndPoint.class);
    if (streamTypeOf(HttpConnection.class) != streamTypeOf(RoutedConnection.class)) {
      throw new NoSuchMethodException("newHttpStream has another return type");
    }
  }

  private static Class<?> streamTypeOf(Class<?> connection) throws NoSuchMethodException {
    return connection
        .getDeclaredMethod("newHttpStream", String.class, String.class, HttpVersion.class)
        .getReturnType();
  }

  /** Binds the port, and adds it to a server that is about to start. */
  public static ServerConnector open(Server server, String route, Optional<String> host, int port) {
    ServerConnector connector = new ServerConnector(server, 1, 1, new DnsPort(route));
    host.or(() -> hostOf(server)).ifPresent(connector::setHost);
    connector.setPort(port);
    try {
      connector.open();
    } catch (IOException | RuntimeException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new FusekiConfigException(
          "jena-urn: res:port of res:dns: cannot listen on %s:%d: %s"
              .formatted(host.orElse(""), port, cause));
    }
    server.addConnector(connector);
    return connector;
  }

  @Override
  public Connection newConnection(Connector connector, EndPoint endPoint) {
    return configure(new RoutedConnection(connector, endPoint), connector, endPoint);
  }

  private final class RoutedConnection extends HttpConnection {
    RoutedConnection(Connector connector, EndPoint endPoint) {
      super(DnsPort.this.getHttpConfiguration(), connector, endPoint);
    }

    @Override
    protected HttpStreamOverHTTP1 newHttpStream(String method, String target, HttpVersion version) {
      return super.newHttpStream(method, route + target, version);
    }
  }

  /** The draft allows HTTP's Simple-Request, which has no version and no headers. */
  private static HttpConfiguration configuration() {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setHttpCompliance(
        http.getHttpCompliance().with("urn:dns", HttpCompliance.Violation.HTTP_0_9));
    return http;
  }

  private static Optional<String> hostOf(Server server) {
    return Arrays.stream(server.getConnectors())
        .filter(NetworkConnector.class::isInstance)
        .findFirst()
        .map(connector -> ((NetworkConnector) connector).getHost());
  }
}
