package dev.jenaurn.testing;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.CountDownLatch;
import java.util.zip.GZIPOutputStream;

/** What a {@link MadeUpMemento} does in place of its sound reply. */
public interface Fault {
  /** Never answers. */
  Fault STALL = (exchange, status, body) -> new CountDownLatch(1).await();

  /** Sends the headers and half of the body, and then nothing. */
  Fault STALL_IN_BODY =
      (exchange, status, body) -> {
        sendHalf(exchange, status, body);
        new CountDownLatch(1).await();
      };

  /** Sends the headers and half of the body, and then drops the connection. */
  Fault RESET_IN_BODY =
      (exchange, status, body) -> {
        sendHalf(exchange, status, body);
        throw new IOException("a made-up reset");
      };

  /** Sends a space every 20 ms, for ever. */
  Fault DRIP =
      (exchange, status, body) -> {
        exchange.sendResponseHeaders(status, 0);
        while (true) {
          exchange.getResponseBody().write(' ');
          exchange.getResponseBody().flush();
          Thread.sleep(20);
        }
      };

  /** Sends a gzip stream of zeros that never ends. */
  Fault INFLATE =
      (exchange, status, body) -> {
        exchange.getResponseHeaders().set("Content-Encoding", "gzip");
        exchange.sendResponseHeaders(status, 0);
        OutputStream out = new GZIPOutputStream(exchange.getResponseBody(), true);
        byte[] zeros = new byte[1 << 20];
        while (!Thread.interrupted()) {
          out.write(zeros);
          out.flush();
        }
      };

  /** Redirects to the address that was asked. */
  Fault LOOP =
      (exchange, status, body) ->
          status(302, "Location: " + Loopback.target(exchange)).send(exchange, status, body);

  /** Answers 200 with a page of the archive's own. */
  Fault NOTICE = page(200, "<html><p>We will be back soon.</p></html>", "Content-Type: text/html");

  /** Withholds the URL. */
  Fault BLOCKED = page(403, "AdministrativeAccessControlException: a made-up block");

  /** Answers 503. */
  Fault UNAVAILABLE = status(503);

  /** A reply of the archive's own with no body. Each header is a line. */
  static Fault status(int status, String... headers) {
    return page(status, "", headers);
  }

  /** A reply of the archive's own. */
  static Fault page(int status, String text, String... headers) {
    return (exchange, soundStatus, soundBody) -> {
      exchange.getResponseHeaders().clear();
      Loopback.reply(exchange, status, text, headers);
    };
  }

  /** Answers, given the sound reply, whose headers have been set and not yet sent. */
  void send(HttpExchange exchange, int status, byte[] body)
      throws IOException, InterruptedException;

  private static void sendHalf(HttpExchange exchange, int status, byte[] body) throws IOException {
    exchange.sendResponseHeaders(status, Math.max(1, body.length));
    exchange.getResponseBody().write(body, 0, body.length / 2);
    exchange.getResponseBody().flush();
  }
}
