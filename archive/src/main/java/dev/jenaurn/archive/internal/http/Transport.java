package dev.jenaurn.archive.internal.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.internal.url.Urls;
import dev.jenaurn.internal.notation.HttpDates;
import dev.jenaurn.internal.notation.Timestamps;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.ProxySelector;
import java.net.URI;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import javax.net.ssl.SSLHandshakeException;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * Sends one HTTP request under a deadline. It follows no redirect and tries nothing twice:
 * archives, providers and live sites each have their own rules for that.
 */
public final class Transport {
  private static final Duration LONGEST_WAIT = Duration.ofDays(1);

  /** A client has a thread and, on Java 17, cannot be closed. So all callers share them. */
  private static final Cache<Settings, HttpClient> CLIENTS =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(16).build();

  private record Settings(Duration connectTimeout, Optional<ProxySelector> proxy) {
    HttpClient build() {
      HttpClient.Builder builder =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .followRedirects(HttpClient.Redirect.NEVER)
              .connectTimeout(connectTimeout);
      proxy.ifPresent(builder::proxy);
      return builder.build();
    }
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

  /** A transport with the timeouts, proxy and user agent of these options. */
  public Transport(ArchiveOptions options) {
    this.options = options;
  }

  /** Starts the clock for one piece of work, which gets the options' timeout. */
  public Deadline deadline() {
    // Making the first client takes a while, which is not the server's time.
    HttpClient unused = client();
    return new Deadline(options.timeout());
  }

  /** A GET with the user agent set, to which the caller adds. */
  public HttpRequest.Builder request(URI uri) {
    return HttpRequest.newBuilder(uri).header("User-Agent", options.userAgent());
  }

  /**
   * Waits for the head of the reply. The caller closes its body.
   *
   * @throws HttpTimeoutException at the deadline, here or in reading the body
   */
  public HttpResponse<? extends InputStream> send(HttpRequest.Builder request, Deadline deadline)
      throws IOException, InterruptedException {
    return exchange(request, deadline);
  }

  HttpResponse<TimedBody> exchange(HttpRequest.Builder request, Deadline deadline)
      throws IOException, InterruptedException {
    request.timeout(Duration.ofNanos(Math.max(1, deadline.nanosLeft())));
    try {
      return client().send(request.build(), head -> new TimedBody(deadline));
    } catch (IllegalArgumentException e) {
      // Java's client throws this for some malformed replies.
      throw new IOException(e.getMessage(), e);
    }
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
    if (fault instanceof UnknownHostException
        || ExceptionUtils.indexOfType(fault, UnresolvedAddressException.class) >= 0) {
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

  private HttpClient client() {
    return CLIENTS.get(new Settings(options.connectTimeout(), options.proxy()), Settings::build);
  }
}
