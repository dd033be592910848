package dev.jenaurn.fuseki.internal.service;

import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Fields;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.http.Templates;
import dev.jenaurn.vocab.URN;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.vocabulary.RDFS;

/** What is the same on every server: the vocabularies, and the files that the page uses. */
final class StaticDocuments {
  private static final List<String> TYPES =
      Stream.concat(RdfReplies.TYPES.stream(), Stream.of(Exchange.HTML)).toList();

  private StaticDocuments() {}

  /** Answers with the document that a route names, and says whether there is one. */
  static boolean send(Exchange exchange, String route) throws IOException, Refusal {
    switch (route) {
      case "ontology" -> vocabulary(exchange, "The ontology", URN.ontology());
      case "assembler" -> vocabulary(exchange, "The terms of a configuration", assembler());
      case "shapes" -> graph(exchange, URN.shapes());
      case "namespaces" -> graph(exchange, URN.namespaces());
      case "page.css" -> file(exchange, route, "text/css;charset=utf-8");
      case "page.js" -> file(exchange, route, "text/javascript;charset=utf-8");
      case "icon.svg" -> file(exchange, route, "image/svg+xml");
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void graph(Exchange exchange, Model model) throws IOException, Refusal {
    RdfReplies.send(
        exchange, exchange.choose(RdfReplies.TYPES), model.getGraph(), Freshness.CURRENT);
  }

  private static void vocabulary(Exchange exchange, String title, Model model)
      throws IOException, Refusal {
    if (!exchange.choose(TYPES).equals(Exchange.HTML)) {
      graph(exchange, model);
      return;
    }
    List<Fields> terms =
        model
            .listSubjectsWithProperty(RDFS.comment)
            .filterKeep(term -> term.isURIResource() && !term.getLocalName().isEmpty())
            .toList()
            .stream()
            .sorted(Comparator.comparing(Resource::getLocalName, String.CASE_INSENSITIVE_ORDER))
            .map(
                term ->
                    Fields.of("id", term.getLocalName())
                        .and("term", model.shortForm(term.getURI()))
                        .and("comment", term.getProperty(RDFS.comment).getString()))
            .toList();
    String html =
        Templates.render(
            "terms", exchange.addresses(), Fields.of("title", title).and("terms", terms));
    exchange.send(200, Exchange.HTML, html, Freshness.CURRENT);
  }

  private static void file(Exchange exchange, String name, String type) throws IOException {
    try (InputStream in = resource("static/" + name)) {
      exchange.send(200, type, in.readAllBytes(), Freshness.CURRENT);
    }
  }

  private static Model assembler() throws IOException {
    try (InputStream in = resource("assembler.ttl")) {
      return RDFParser.source(in).lang(Lang.TURTLE).toModel();
    }
  }

  private static InputStream resource(String name) {
    return Objects.requireNonNull(
        StaticDocuments.class.getResourceAsStream("/dev/jenaurn/fuseki/" + name), name);
  }
}
