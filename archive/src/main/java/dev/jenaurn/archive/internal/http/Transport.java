package dev.jenaurn.archive.internal.http;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.internal.url.Urls;
import dev.jenaurn.internal.notation.HttpDates;
import dev.jenaurn.internal.notation.Timestamps;
import dev.jenaurn.internal.values.Percent;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpHeaders;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.net.ssl.SSLHandshakeException;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.cookie.BasicCookieStore;
import org.apache.hc.client5.http.cookie.CookieStore;
import org.apache.hc.client5.http.cookie.StandardCookieSpec;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.apache.hc.core5.net.URIAuthority;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/**
 * Sends one HTTP request under a deadline. It follows no redirect and tries nothing twice:
 * archives, providers and live sites each have their own rules for that.
 */
public final class Transport {
  private static final Duration LONGEST_WAIT = Duration.ofDays(1);

  /**
   * What to send.
   *
   * @param target the request line's target, as it is to be sent
   * @param form the body of a POST; null for a GET
   */
  public record Request(
      URI uri, String target, Map<String, String> headers, @Nullable String form) {
    /** A copy with a header set. */
    public Request with(String name, String value) {
      Map<String, String> more = new TreeMap<>(headers);
      more.put(name, value);
      return new Request(uri, target, more, form);
    }

    /** A copy that posts a form, which is already encoded. */
    public Request posting(String body) {
      return new Request(uri, target, headers, body)
          .with("Content-Type", "application/x-www-form-urlencoded");
    }
  }

  /** A reply whose head has come. The caller closes its body. */
  public record Reply(int status, String reason, HttpHeaders headers, InputStream body) {}

  /** The server is not at an address that the caller would have a request sent to. */
  public static final class ForbiddenAddressException extends IOException {
    private static final long serialVersionUID = 1;
  }

  /** The time by which one listing or replay must be over. It belongs to one thread at a time. */
  public static final class Deadline {
    private final Duration timeout;
    private long end;

    Deadline(Duration timeout) {
      this.timeout = timeout;
      this.end = System.nanoTime() + timeout.toNanos();
    }

    /** Negative once the time is up. */
    public long nanosLeft() {
      return end - System.nanoTime();
    }

    /** Gives back time that was the caller's and not the archive's. */
    public void extend(long nanos) {
      end += nanos;
    }

    /** The whole allowance, for a message. */
    @Override
    public String toString() {
      return describe(timeout.toNanos());
    }

    static String describe(long nanos) {
      long millis = (nanos + 999_999) / 1_000_000;
      return millis < 10_000 && millis % 1000 != 0 ? millis + " ms" : (millis + 999) / 1000 + " s";
    }
  }

  private final ArchiveOptions options;
  private final @Nullable CookieStore cookies;

  /** A transport with the timeouts, proxy and user agent of these options. */
  public Transport(ArchiveOptions options) {
    this(options, null);
  }

  private Transport(ArchiveOptions options, @Nullable CookieStore cookies) {
    this.options = options;
    this.cookies = cookies;
  }

  /** A transport that sends back the cookies that it is given, and keeps them nowhere else. */
  public static Transport forOneVisit(ArchiveOptions options) {
    return new Transport(options, new BasicCookieStore());
  }

  /** The proxies that environment variables name. */
  public static ProxySelector proxiesOf(Function<String, Optional<String>> variables) {
    return new ProxyVariables(variables);
  }

  /** A number that changes whenever its cookies do. */
  public int cookieState() {
    return cookies == null
        ? 0
        : cookies.getCookies().stream()
            .map(each -> each.getName() + "=" + each.getValue())
            .toList()
            .hashCode();
  }

  /** Starts the clock for one piece of work, which gets the options' timeout. */
  public Deadline deadline() {
    // Making the first client takes a while, which is not the server's time.
    var unused = Connections.CLIENT;
    return new Deadline(options.timeout());
  }

  /** A GET with the user agent set, to which the caller adds. */
  public Request request(URI uri) {
    String query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
    String target = Percent.ascii(StringUtils.defaultIfEmpty(uri.getRawPath(), "/") + query);
    return new Request(uri, target, Map.of("User-Agent", options.userAgent()), null);
  }

  /**
   * Waits for the head of the reply. The caller closes its body.
   *
   * @throws HttpTimeoutException at the deadline, here or in reading the body
   */
  public Reply send(Request request, Deadline deadline) throws IOException, InterruptedException {
    return send(request, deadline, address -> true);
  }

  /**
   * The same, if the address that is really connected to passes a test. Behind a proxy there is
   * none to test.
   *
   * @throws ForbiddenAddressException before anything is sent, if it does not
   */
  public Reply send(Request request, Deadline deadline, Predicate<InetAddress> isAllowed)
      throws IOException, InterruptedException {
    try {
      try {
        return exchange(request, deadline, isAllowed);
      } catch (NoHttpResponseException | SocketException e) {
        if (request.form() != null || e instanceof ConnectException) {
          throw e;
        }
        // A server may close a waiting connection just as it is used again.
        return exchange(request, deadline, isAllowed);
      }
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    } catch (IOException e) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      throw e instanceof SocketTimeoutException
          ? new HttpConnectTimeoutException(e.getMessage())
          : e;
    }
  }

  private Reply exchange(Request request, Deadline deadline, Predicate<InetAddress> isAllowed)
      throws IOException {
    URI uri = request.uri();
    HttpUriRequestBase message =
        new HttpUriRequestBase(request.form() == null ? "GET" : "POST", uri);
    message.setAuthority(new URIAuthority(message.getAuthority().getHostName(), uri.getPort()));
    if (!request.target().startsWith("//")) {
      // HttpClient refuses to set such a path, though it takes one from a URI.
      message.setPath(request.target());
    }
    request.headers().forEach(message::setHeader);
    if (request.form() != null) {
      message.setEntity(new StringEntity(request.form()));
    }
    HttpClientContext context = context(uri, isAllowed);
    ClassicHttpResponse reply =
        TimedBody.within(
            deadline, message, () -> Connections.CLIENT.executeOpen(null, message, context));
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Header header : reply.getHeaders()) {
      headers.computeIfAbsent(header.getName(), name -> new ArrayList<>()).add(header.getValue());
    }
    headers.remove("");
    InputStream body =
        reply.getEntity() == null ? InputStream.nullInputStream() : reply.getEntity().getContent();
    return new Reply(
        reply.getCode(),
        StringUtils.defaultString(reply.getReasonPhrase()),
        HttpHeaders.of(headers, (name, value) -> true),
        new TimedBody(message, body, deadline));
  }

  @SuppressWarnings("deprecation") // The other setters are for a whole client, and ours is shared.
  private HttpClientContext context(URI uri, Predicate<InetAddress> isAllowed) {
    Proxy proxy = proxy(uri).orElse(null);
    RequestConfig.Builder config =
        RequestConfig.custom()
            .setConnectTimeout(
                Timeout.ofMilliseconds(Math.max(1, options.connectTimeout().toMillis())))
            .setCookieSpec(cookies == null ? StandardCookieSpec.IGNORE : StandardCookieSpec.RELAXED)
            .setAuthenticationEnabled(false)
            .setProtocolUpgradeEnabled(false);
    if (proxy != null && proxy.address() instanceof InetSocketAddress address) {
      String scheme = proxy instanceof ProxyVariables.Named named ? named.scheme : "http";
      config.setProxy(new HttpHost(scheme, address.getHostString(), address.getPort()));
    }
    Connections.Inspector inspector =
        (sent, peer) -> {
          if (proxy == null && !isAllowed.test(peer.getAddress())) {
            throw new ForbiddenAddressException();
          }
          boolean isForProxy =
              sent.getMethod().equals("CONNECT") || uri.getScheme().equalsIgnoreCase("http");
          if (isForProxy && proxy instanceof ProxyVariables.Named named) {
            named.authorization.ifPresent(value -> sent.setHeader("Proxy-Authorization", value));
          }
        };
    HttpClientContext context = HttpClientContext.create();
    context.setRequestConfig(config.build());
    context.setCookieStore(cookies);
    context.setAttribute(Connections.INSPECTOR, inspector);
    return context;
  }

  /** The proxy by way of which an address is asked, if any. */
  public Optional<Proxy> proxy(URI uri) {
    return options
        .proxy()
        .or(() -> Optional.ofNullable(ProxySelector.getDefault()))
        .flatMap(selector -> selector.select(uri).stream().findFirst())
        .filter(proxy -> proxy.type() == Proxy.Type.HTTP);
  }

  /**
   * How long a reply's {@code Retry-After} asks to wait, from nothing up to a day. A date is
   * measured against the server's clock where it tells that.
   */
  public static Optional<Duration> retryAfter(HttpHeaders headers) {
    String value = headers.firstValue("Retry-After").orElse("").strip();
    if (Timestamps.isDigits(value)) {
      long seconds = value.length() > 9 ? Long.MAX_VALUE : Long.parseLong(value);
      return Optional.of(Duration.ofSeconds(Math.min(seconds, LONGEST_WAIT.toSeconds())));
    }
    Instant now = headers.firstValue("Date").flatMap(HttpDates::parse).orElseGet(Instant::now);
    return HttpDates.parse(value)
        .map(date -> ObjectUtils.median(Duration.ZERO, Duration.between(now, date), LONGEST_WAIT));
  }

  /** Where a site's reply for a URL redirects to, in normal form; empty if it names no URI. */
  public static Optional<String> location(String url, HttpHeaders headers) {
    return headers.firstValue("Location").flatMap(location -> Urls.resolveHeader(url, location));
  }

  /** A site's body with its content coding undone. Reading fails past a limit in bytes. */
  public static InputStream decoded(InputStream body, HttpHeaders headers, long limit)
      throws IOException {
    return BodyDecoder.decode(
        "the site", "its reply", body, headers.allValues("Content-Encoding"), limit);
  }

  /** A fault of {@link #send} in words that follow the address, such as "failed: …". */
  public static String describe(IOException fault) {
    if (fault instanceof UnknownHostException) {
      return "is on a host whose name is not known";
    } else if (fault instanceof ConnectException || fault instanceof HttpConnectTimeoutException) {
      return "could not be connected to";
    } else if (fault instanceof HttpTimeoutException) {
      return "did not answer in time";
    } else if (fault instanceof SSLHandshakeException) {
      return "failed the TLS handshake: " + fault.getMessage();
    }
    return "failed: " + (fault.getMessage() == null ? fault : fault.getMessage());
  }
}
