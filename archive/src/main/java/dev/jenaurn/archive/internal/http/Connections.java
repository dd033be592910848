package dev.jenaurn.archive.internal.http;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.cookie.StandardCookieSpec;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.cookie.RFC6265CookieSpecFactory;
import org.apache.hc.client5.http.impl.io.DefaultHttpClientConnectionOperator;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.client5.http.io.ManagedHttpClientConnection;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.DefaultHostnameVerifier;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.impl.io.HttpRequestExecutor;
import org.apache.hc.core5.http.io.HttpClientConnection;
import org.apache.hc.core5.http.io.HttpConnectionFactory;
import org.apache.hc.core5.http.io.HttpResponseInformationCallback;
import org.apache.hc.core5.http.io.SocketConfig;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.pool.PoolConcurrencyPolicy;
import org.apache.hc.core5.pool.PoolReusePolicy;
import org.apache.hc.core5.ssl.SSLContexts;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;

/**
 * The process's one Apache HttpClient. It follows no redirect, decodes no body and tries nothing
 * twice.
 */
final class Connections {
  /** The attribute of a request's context that holds its {@link Inspector}. */
  static final String INSPECTOR = Inspector.class.getName();

  private static final int MOST = 20_000;

  static final CloseableHttpClient CLIENT =
      HttpClients.custom()
          .setConnectionManager(pool())
          .setRequestExecutor(new InspectedExecutor())
          .setRoutePlanner(new DefaultRoutePlanner(null))
          .setDefaultCookieSpecRegistry(
              name ->
                  name.equals(StandardCookieSpec.RELAXED) ? new RFC6265CookieSpecFactory() : null)
          .evictIdleConnections(TimeValue.ofSeconds(30))
          .disableRedirectHandling()
          .disableContentCompression()
          .disableAutomaticRetries()
          .disableConnectionState()
          .disableAuthCaching()
          .build();

  /** Sees each request, a proxy's {@code CONNECT} too, once it is known where it will really go. */
  interface Inspector {
    void inspect(ClassicHttpRequest request, InetSocketAddress peer) throws IOException;
  }

  private Connections() {}

  private static PoolingHttpClientConnectionManager pool() {
    // Unlike a plain socket, that of a channel gives way to an interrupt.
    var operator =
        new DefaultHttpClientConnectionOperator(
            socks -> SocketChannel.open().socket(),
            null,
            null,
            scheme -> scheme.equalsIgnoreCase("https") ? Tls.STRATEGY : null);
    HttpConnectionFactory<ManagedHttpClientConnection> factory = socket -> new Connection();
    var pool =
        new PoolingHttpClientConnectionManager(
            operator, PoolConcurrencyPolicy.STRICT, PoolReusePolicy.LIFO, null, factory) {
          /** HttpClient would shut the pool for good after one {@link OutOfMemoryError}. */
          @Override
          public void close(CloseMode mode) {}
        };
    pool.setDefaultSocketConfig(SocketConfig.custom().setSoTimeout(Timeout.DISABLED).build());
    pool.setMaxTotal(MOST);
    pool.setDefaultMaxPerRoute(MOST);
    pool.setDefaultConnectionConfig(
        ConnectionConfig.custom()
            .setValidateAfterInactivity(TimeValue.ofMilliseconds(200))
            .build());
    return pool;
  }

  /** Made at the first use, as reading the trusted certificates slows the command's start. */
  private static final class Tls {
    static final TlsSocketStrategy STRATEGY =
        new DefaultClientTlsStrategy(
            SSLContexts.createSystemDefault(),
            HostnameVerificationPolicy.BOTH,
            new DefaultHostnameVerifier());
  }

  private static final class InspectedExecutor extends HttpRequestExecutor {
    @Override
    public ClassicHttpResponse execute(
        ClassicHttpRequest request,
        HttpClientConnection connection,
        HttpResponseInformationCallback interim,
        HttpContext context)
        throws IOException, HttpException {
      ((Inspector) context.getAttribute(INSPECTOR))
          .inspect(request, (InetSocketAddress) connection.getRemoteAddress());
      ClassicHttpResponse reply = super.execute(request, connection, interim, context);
      // HttpClient would pass the proxy's refusal off as the reply of the site.
      if (request.getMethod().equals("CONNECT") && reply.getCode() >= 300) {
        throw new IOException("the proxy answered " + reply.getCode());
      }
      return reply;
    }
  }
}
