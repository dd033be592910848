package dev.jenaurn.archive.provider;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.ArchiveOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URL;
import java.net.UnknownHostException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.jena.atlas.web.ContentType;

/**
 * One reply of a resolver, read whole.
 *
 * <p>It comes through {@link HttpURLConnection} because the urn:dns protocol needs two things that
 * {@code java.net.http} lacks: a request line with no slash, and the reason phrase.
 */
final class ProviderReply {
  static final int MAX_BYTES = 1 << 20;

  final int status;
  final String reason;
  final String location;
  private final ContentType type;
  private final byte[] body;

  private ProviderReply(HttpURLConnection connection) throws IOException {
    status = connection.getResponseCode();
    if (status < 0) {
      throw new IOException("the reply is not HTTP");
    }
    reason = Objects.requireNonNullElse(connection.getResponseMessage(), "");
    location = Objects.requireNonNullElse(connection.getHeaderField("Location"), "").strip();
    String declared = Objects.requireNonNullElse(connection.getContentType(), "");
    type = ContentType.create(declared.contains("/") ? declared : "text/plain");
    body = status == 200 ? bodyOf(connection) : new byte[0];
  }

  private static byte[] bodyOf(HttpURLConnection connection) throws IOException {
    try (InputStream in = connection.getInputStream()) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new IOException("the reply is longer than " + MAX_BYTES + " bytes");
      } else if (bytes.length < connection.getContentLengthLong()) {
        throw new IOException("the reply is cut off");
      }
      return bytes;
    }
  }

  /**
   * Sends a GET, follows no redirect, and waits no later than a deadline.
   *
   * @param target the request line's target, sent as it is
   * @param deadline by {@link System#nanoTime}
   */
  static ProviderReply get(
      URI server, String target, String accept, ArchiveOptions options, long deadline)
      throws IOException {
    URL url = new URL(server.getScheme(), server.getHost(), server.getPort(), target);
    HttpURLConnection connection =
        (HttpURLConnection)
            (options.proxy().isPresent()
                ? url.openConnection(options.proxy().get().select(server).get(0))
                : url.openConnection());
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(millis(options.connectTimeout().toMillis()));
    connection.setReadTimeout(millis(options.timeout().toMillis()));
    connection.setRequestProperty("Accept", accept);
    connection.setRequestProperty("User-Agent", options.userAgent());
    connection.setRequestProperty("Connection", "close");
    // On another thread, as the connection can neither be interrupted nor given a total time.
    FutureTask<ProviderReply> reply = new FutureTask<>(() -> new ProviderReply(connection));
    inBackground(reply);
    String who = "the resolver at " + server.getRawAuthority();
    try {
      return reply.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw timeout(who, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while asking " + who);
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      if (cause instanceof SocketTimeoutException) {
        throw timeout(who, cause);
      }
      String why = cause instanceof UnknownHostException ? "no such host" : cause.getMessage();
      throw new IOException(who + ": " + why, e);
    } finally {
      inBackground(connection::disconnect);
    }
  }

  private static IOException timeout(String who, Throwable cause) {
    IOException timeout = new SocketTimeoutException(who + " did not answer in time");
    timeout.initCause(cause);
    return timeout;
  }

  private static int millis(long millis) {
    return (int) Math.max(1, Math.min(millis, Integer.MAX_VALUE));
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "jena-urn-provider");
    thread.setDaemon(true);
    thread.start();
  }

  boolean isRedirect() {
    return status == 301 || status == 302 || status == 303 || status == 307 || status == 308;
  }

  String mediaType() {
    return type.getContentTypeStr().strip().toLowerCase(Locale.ROOT);
  }

  byte[] body() {
    return body;
  }

  String text() {
    String text;
    try {
      text = new String(body, Charset.forName(type.getCharset()));
    } catch (IllegalArgumentException noneOrUnknown) {
      text = new String(body, UTF_8);
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
