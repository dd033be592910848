package dev.jenaurn.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.List;

/**
 * Calls a server that a test started. It follows no redirect.
 *
 * @param root the server's address with its context path and a final slash
 * @param user who logs in, with the password "secret"; or null
 */
record Client(String root, String user) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  Client as(String other) {
    return new Client(root, other);
  }

  String base() {
    return root + "uri-res/";
  }

  /** Asks the resolver. Each header is a line such as {@code Accept: text/html}. */
  Reply get(String route, String... headers) {
    return send("GET", "uri-res/" + route, null, headers);
  }

  /** The results of a query, in CSV. */
  Reply query(String endpoint, String sparql, String... headers) {
    String query = "PREFIX urn: <https://w3id.org/jena-urn#> " + sparql;
    return send(
        "GET", endpoint + "?output=csv&query=" + URLEncoder.encode(query, UTF_8), null, headers);
  }

  Reply update(String endpoint, String sparql) {
    String update = "PREFIX urn: <https://w3id.org/jena-urn#> " + sparql;
    return send("POST", endpoint, update, "Content-Type: application/sparql-update");
  }

  Reply send(String method, String path, String body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(root + path))
            .timeout(Duration.ofSeconds(60))
            .method(method, body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(body));
    for (String header : headers) {
      String[] parts = header.split(": ", 2);
      request.header(parts[0], parts[1]);
    }
    if (user != null) {
      request.header("Authorization", authorization());
    }
    try {
      return new Reply(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /**
   * Sends what no HTTP client would to a port of this server's host, and gives all of the reply.
   */
  String raw(int port, String requestLine, String... headers) throws IOException {
    try (Socket socket = new Socket(URI.create(root).getHost(), port)) {
      socket.setSoTimeout(60_000);
      StringBuilder request = new StringBuilder(requestLine).append("\r\n");
      List.of(headers).forEach(header -> request.append(header).append("\r\n"));
      if (user != null) {
        request.append("Authorization: ").append(authorization()).append("\r\n");
      }
      socket.getOutputStream().write((request + "\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  /** As {@link #raw}, with a request of HTTP/1.0 to the resolver. */
  String getRaw(String route, String... headers) throws IOException {
    URI base = URI.create(base());
    return raw(base.getPort(), "GET " + base.getPath() + route + " HTTP/1.0", headers);
  }

  private String authorization() {
    return "Basic " + Base64.getEncoder().encodeToString((user + ":secret").getBytes(UTF_8));
  }
}
