package dev.jenaurn.archive.internal.remote;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.jenaurn.archive.internal.http.BodyDecoder;
import dev.jenaurn.testing.Checkout;
import dev.jenaurn.testing.Loopback;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;

/**
 * A reply that a real server gave, from the public test data.
 *
 * @param target the path and query that were asked
 * @param body one character for each byte
 */
record Recording(String target, int status, List<String> headers, String body) {
  private static final String RECORDED_HOSTS =
      "https?://web\\.archive\\.org|http://127\\.0\\.0\\.1:1808\\d";

  /** One exchange with pywb, OutbackCDX or MemGator. */
  static Recording ofServer(String name) throws IOException {
    String text =
        Files.readString(Checkout.shared("data/server-recordings/" + name + ".http"), ISO_8859_1);
    String[] parts = text.split("\r?\n\r?\n", 3);
    List<String> head = parts[1].lines().toList();
    return new Recording(
        parts[0].lines().findFirst().orElseThrow().substring("> GET ".length()),
        Integer.parseInt(head.get(0).substring(9, 12)),
        head.subList(1, head.size()),
        parts[2]);
  }

  /** The exchanges of one cassette of the Wayback Machine. */
  static List<Recording> ofWayback(String name) throws IOException {
    Map<String, List<Map<String, Map<String, Object>>>> cassette =
        new Yaml()
            .load(
                Files.readString(
                    Checkout.shared("data/wayback-recordings/test_" + name + ".yaml")));
    List<Recording> recordings = new ArrayList<>();
    for (Map<String, Map<String, Object>> exchange : cassette.get("interactions")) {
      Map<String, Object> reply = exchange.get("response");
      List<String> headers = new ArrayList<>();
      ((Map<?, ?>) reply.get("headers"))
          .forEach((key, values) -> ((List<?>) values).forEach(v -> headers.add(key + ": " + v)));
      Object body = ((Map<?, ?>) reply.get("body")).get("string");
      byte[] bytes = body instanceof byte[] binary ? binary : body.toString().getBytes(UTF_8);
      recordings.add(
          new Recording(
              exchange.get("request").get("uri").toString().replaceFirst(RECORDED_HOSTS, ""),
              (Integer) ((Map<?, ?>) reply.get("status")).get("code"),
              headers,
              new String(bytes, ISO_8859_1)));
    }
    return recordings;
  }

  /** The body without its content coding. */
  String text() {
    InputStream raw = new ByteArrayInputStream(body.getBytes(ISO_8859_1));
    try (InputStream in =
        BodyDecoder.decode("recording", target, raw, List.of("gzip"), Long.MAX_VALUE)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends the reply, with the address of this server in place of any that was recorded. */
  void send(HttpExchange exchange) throws IOException {
    String base = "http://127.0.0.1:" + exchange.getLocalAddress().getPort();
    send(exchange, base, base);
  }

  /** As {@link #send}, but the mementos that an aggregator lists are on another server. */
  void send(HttpExchange exchange, String base, String mementos) throws IOException {
    String[] lines =
        headers.stream()
            .filter(line -> !line.matches("(?is)(content-length|transfer-encoding|connection):.*"))
            .map(line -> move(line, base, mementos).replaceAll("\\s+", " "))
            .toArray(String[]::new);
    Loopback.reply(exchange, status, move(body, base, mementos).getBytes(ISO_8859_1), lines);
  }

  private static String move(String text, String base, String mementos) {
    return text.replace("http://127.0.0.1:18081", "\0mementos\0")
        .replaceAll(RECORDED_HOSTS, base)
        .replace("\0mementos\0", mementos);
  }
}
