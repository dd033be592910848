package dev.jenaurn.links.lock;

import com.sun.net.httpserver.HttpExchange;
import dev.jenaurn.testing.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A made-up site of ontologies on loopback. In its texts, {@code $} stands for its own address. */
final class Site implements AutoCloseable {
  static final String PREFIXES = "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n";

  private final Map<String, Loopback.Handler> routes = new ConcurrentHashMap<>();
  final Loopback server = Loopback.serve(this::answer);

  private void answer(HttpExchange exchange) throws IOException, InterruptedException {
    routes
        .getOrDefault(Loopback.target(exchange), other -> Loopback.reply(other, 404, ""))
        .handle(exchange);
  }

  /** An ontology in Turtle, with one class. */
  static String ontology(String iri, String... imports) {
    return PREFIXES
        + "<"
        + iri
        + "> a owl:Ontology"
        + Stream.of(imports)
            .map(each -> " ; owl:imports <" + each + ">")
            .collect(Collectors.joining())
        + " .\n<"
        + iri
        + "#Thing> a owl:Class .\n";
  }

  String at(String text) {
    return text.replace("$", server.base());
  }

  Site on(String path, Loopback.Handler handler) {
    routes.put(path, handler);
    return this;
  }

  Site serve(String path, String type, String body, String... headers) {
    String[] all =
        Stream.concat(Stream.of("Content-Type: " + type), Stream.of(headers))
            .map(this::at)
            .toArray(String[]::new);
    return on(path, exchange -> Loopback.reply(exchange, 200, at(body), all));
  }

  Site serveOntology(String path, String... imports) {
    return serve(path, "text/turtle", ontology("$" + path, imports));
  }

  Site redirect(String path, int status, String target) {
    return on(path, exchange -> Loopback.reply(exchange, status, "", "Location: " + at(target)));
  }

  void remove(String path) {
    routes.remove(path);
  }

  Path write(Path file, String text) throws IOException {
    return Files.writeString(file, at(text));
  }

  @Override
  public void close() {
    server.close();
  }
}
