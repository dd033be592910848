package dev.jenaurn.archive.internal.http;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.cookie.StandardCookieSpec;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.cookie.RFC6265CookieSpecFactory;
import org.apache.hc.client5.http.impl.io.DefaultHttpClientConnectionOperator;
import org.apache.hc.client5.http.impl.io.LenientHttpResponseParser;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.DefaultHostnameVerifier;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentLengthStrategy;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpMessage;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.hc.core5.http.ProtocolException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.io.HttpRequestExecutor;
import org.apache.hc.core5.http.io.HttpClientConnection;
import org.apache.hc.core5.http.io.HttpMessageParser;
import org.apache.hc.core5.http.io.HttpResponseInformationCallback;
import org.apache.hc.core5.http.message.BasicHeader;
import org.apache.hc.core5.http.message.BasicLineParser;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.pool.PoolConcurrencyPolicy;
import org.apache.hc.core5.pool.PoolReusePolicy;
import org.apache.hc.core5.ssl.SSLContexts;
import org.apache.hc.core5.util.CharArrayBuffer;
import org.apache.hc.core5.util.TimeValue;

/**
 * The process's one Apache HttpClient, set up to read the replies that curl reads. It follows no
 * redirect, decodes no body and tries nothing twice.
 */
final class Connections {
  /** The attribute of a request's context that holds its {@link Inspector}. */
  static final String INSPECTOR = Inspector.class.getName();

  private static final int MOST = 20_000;
  private static final Http1Config LIMITS =
      Http1Config.custom().setMaxLineLength(100 << 10).setMaxHeaderCount(256).build();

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
    var factory =
        ManagedHttpClientConnectionFactory.builder()
            .http1Config(LIMITS)
            .responseParserFactory(config -> parser())
            .incomingContentLengthStrategy(Connections::length)
            .build();
    var pool =
        new PoolingHttpClientConnectionManager(
            operator, PoolConcurrencyPolicy.STRICT, PoolReusePolicy.LIFO, null, factory) {
          /** HttpClient would shut the pool for good after one {@link OutOfMemoryError}. */
          @Override
          public void close(CloseMode mode) {}
        };
    pool.setMaxTotal(MOST);
    pool.setDefaultMaxPerRoute(MOST);
    pool.setDefaultConnectionConfig(
        ConnectionConfig.custom()
            .setValidateAfterInactivity(TimeValue.ofMilliseconds(200))
            .build());
    return pool;
  }

  /** HttpClient takes the end of the connection for the end of a head. */
  private static HttpMessageParser<ClassicHttpResponse> parser() {
    var lenient = new LenientHttpResponseParser(new SloppyHeaders(), null, LIMITS);
    return (buffer, in) -> lenient.parse(buffer, neverEnding(in));
  }

  private static InputStream neverEnding(InputStream in) {
    return new ProxyInputStream(in) {
      @Override
      protected void afterRead(int count) throws IOException {
        if (count < 0) {
          throw new NoHttpResponseException("the connection ended before a whole HTTP head");
        }
      }
    };
  }

  /** Servers repeat both headers, and put words such as "identity" in one. */
  private static long length(HttpMessage reply) throws ProtocolException {
    List<String> codings = words(reply, "Transfer-Encoding");
    List<String> lengths = words(reply, "Content-Length");
    if (!BodyDecoder.isIdentity(codings)) {
      throw new ProtocolException("it has the transfer coding " + codings + ", unasked");
    } else if (codings.contains("chunked")) {
      return ContentLengthStrategy.CHUNKED;
    } else if (lengths.isEmpty()) {
      return ContentLengthStrategy.UNDEFINED;
    } else if (lengths.size() > 1 || !lengths.get(0).matches("\\d{1,18}")) {
      throw new ProtocolException("its Content-Length is no number");
    }
    return Long.parseLong(lengths.get(0));
  }

  private static List<String> words(HttpMessage reply, String header) {
    return Stream.of(reply.getHeaders(header))
        .flatMap(each -> Stream.of(each.getValue().split(",", -1)))
        .map(word -> word.strip().toLowerCase(Locale.ROOT))
        .distinct()
        .toList();
  }

  /** Takes any line for a header. One with no colon gets no name. */
  private static final class SloppyHeaders extends BasicLineParser {
    @Override
    public Header parseHeader(CharArrayBuffer buffer) {
      String line = buffer.toString().replaceAll("[\\p{Cntrl}&&[^\\t]]", " ");
      int colon = line.indexOf(':');
      return new BasicHeader(
          line.substring(0, Math.max(colon, 0)).trim(), line.substring(colon + 1).trim());
    }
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
