package dev.jenaurn.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An HTTP server on a free port of the loopback address, which notes each request. */
public final class Loopback implements AutoCloseable {
  private static final int NOTED = 10_000;

  static {
    // Without it each reply with a body waits 40 ms for an acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  /** Answers one request. If it throws, the connection is dropped. */
  public interface Handler {
    /** Writes the reply. */
    void handle(HttpExchange exchange) throws IOException, InterruptedException;
  }

  /** A request's path and query as sent, and its headers. */
  public record Request(String target, Headers headers) {}

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
  private int noted;

  private Loopback(Handler handler) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 512);
    server.setExecutor(threads);
    server.createContext("/", exchange -> serve(handler, exchange));
    server.start();
  }

  /** Starts a server that gives every request to one handler. */
  public static Loopback serve(Handler handler) {
    try {
      return new Loopback(handler);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void serve(Handler handler, HttpExchange exchange) throws IOException {
    synchronized (requests) {
      requests.add(new Request(target(exchange), exchange.getRequestHeaders()));
      if (++noted > NOTED) {
        requests.remove();
      }
    }
    try {
      handler.handle(exchange);
    } catch (InterruptedException e) {
      throw new IOException("the server has stopped", e);
    }
    exchange.close();
  }

  /** The path and query of a request, as they were sent. */
  public static String target(HttpExchange exchange) {
    return exchange.getRequestURI().toString();
  }

  /** Sends a whole reply in UTF-8. Each header is a line such as {@code Location: /a}. */
  public static void reply(HttpExchange exchange, int status, String body, String... headers)
      throws IOException {
    reply(exchange, status, body.getBytes(UTF_8), headers);
  }

  /** Sends a whole reply with these bytes. */
  public static void reply(HttpExchange exchange, int status, byte[] body, String... headers)
      throws IOException {
    for (String header : headers) {
      String[] parts = header.split(":", 2);
      exchange.getResponseHeaders().add(parts[0], parts[1].strip());
    }
    exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
    if (body.length > 0) {
      exchange.getResponseBody().write(body);
    }
  }

  /** The server's address with no slash at its end, such as {@code http://127.0.0.1:40123}. */
  public String base() {
    return "http://" + authority();
  }

  /** The host and port, as an allow-list names them. */
  public String authority() {
    return "127.0.0.1:" + address().getPort();
  }

  /** The socket on which it listens. */
  public InetSocketAddress address() {
    return server.getAddress();
  }

  /** The last ten thousand requests, in the order in which they came. */
  public List<Request> requests() {
    return List.copyOf(requests);
  }

  /** Stops at once, and interrupts handlers that are waiting. */
  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }
}
