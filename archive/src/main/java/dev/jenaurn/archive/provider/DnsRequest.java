package dev.jenaurn.archive.provider;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.internal.http.Transport;
import dev.jenaurn.archive.internal.http.Transport.Deadline;
import dev.jenaurn.internal.work.Workers;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URL;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A request in the urn:dns protocol, which is not quite HTTP: its target has no slash, and a
 * redirect may stand in the reason phrase. {@code java.net.http} can neither send the one nor read
 * the other, so this alone does not go through {@link Transport}.
 */
final class DnsRequest {
  private DnsRequest() {}

  /**
   * @param target sent as it is
   */
  static ProviderReply send(
      URI server, String target, String accept, ArchiveOptions options, Deadline deadline)
      throws IOException, InterruptedException {
    URL url = new URL(server.getScheme(), server.getHost(), server.getPort(), target);
    HttpURLConnection connection =
        (HttpURLConnection)
            (options.proxy().isPresent()
                ? url.openConnection(options.proxy().get().select(server).get(0))
                : url.openConnection());
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(millis(options.connectTimeout()));
    connection.setReadTimeout(millis(options.timeout()));
    connection.setRequestProperty("Accept", accept);
    connection.setRequestProperty("User-Agent", options.userAgent());
    connection.setRequestProperty("Connection", "close");
    // On another thread, as the connection can neither be interrupted nor given a total time.
    FutureTask<ProviderReply> reply = new FutureTask<>(() -> read(connection));
    inBackground(reply);
    try {
      return reply.get(deadline.nanosLeft(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw new SocketTimeoutException();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } finally {
      inBackground(connection::disconnect);
    }
  }

  private static ProviderReply read(HttpURLConnection connection) throws IOException {
    if (connection.getResponseCode() < 0) {
      throw new IOException("the reply is not HTTP");
    }
    String reason = Objects.requireNonNullElse(connection.getResponseMessage(), "");
    return new ProviderReply(
        connection.getResponseCode(),
        reason,
        connection::getHeaderField,
        connection::getInputStream);
  }

  private static int millis(Duration time) {
    return (int) Math.max(1, Math.min(time.toMillis(), Integer.MAX_VALUE));
  }

  private static void inBackground(Runnable work) {
    Workers.daemons("provider").newThread(work).start();
  }
}
