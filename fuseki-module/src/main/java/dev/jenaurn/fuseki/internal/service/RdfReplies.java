package dev.jenaurn.fuseki.internal.service;

import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.internal.values.Percent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.shared.JenaException;
import org.apache.jena.vocabulary.RDFS;

/** Sends a graph in any syntax that Jena writes. */
final class RdfReplies {
  private static final Map<String, RDFFormat> FORMATS = new LinkedHashMap<>();

  static {
    FORMATS.put("text/turtle", RDFFormat.TURTLE_PRETTY);
    FORMATS.put("application/ld+json", RDFFormat.JSONLD);
    FORMATS.put("application/rdf+xml", RDFFormat.RDFXML_PLAIN);
    FORMATS.put("application/n-triples", RDFFormat.NTRIPLES);
    FORMATS.put("application/trig", RDFFormat.TRIG_PRETTY);
    FORMATS.put("application/n-quads", RDFFormat.NQUADS);
    FORMATS.put("text/n3", RDFFormat.TURTLE_PRETTY);
    FORMATS.put("application/rdf+json", RDFFormat.RDFJSON);
    FORMATS.put("application/trix+xml", RDFFormat.TRIX);
    FORMATS.put("application/trix", RDFFormat.TRIX);
    FORMATS.put("application/rdf+thrift", RDFFormat.RDF_THRIFT);
    FORMATS.put("application/rdf+protobuf", RDFFormat.RDF_PROTO);
  }

  /** The media types of RDF, with Turtle first. */
  static final List<String> TYPES = List.copyOf(FORMATS.keySet());

  /** The forms of a description: RDF, plain JSON and the page. */
  static final List<String> DESCRIPTION_TYPES =
      Stream.concat(TYPES.stream(), Stream.of(Exchange.JSON, Exchange.HTML)).toList();

  private RdfReplies() {}

  static void send(Exchange exchange, String type, Graph graph, Freshness freshness)
      throws IOException, Refusal {
    RDFFormat format = Objects.requireNonNull(FORMATS.get(type));
    if (format.equals(RDFFormat.JSONLD)) {
      // JSON-LD has no brackets, so with this prefix it would read urn:isbn:… as one of our terms.
      graph.getPrefixMapping().removeNsPrefix("urn");
    }
    exchange
        .cut()
        .ifPresent(
            notice ->
                graph.add(
                    NodeFactory.createURI(addressOf(exchange)),
                    RDFS.Nodes.comment,
                    NodeFactory.createLiteralString(notice)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      RDFDataMgr.write(bytes, graph, format);
    } catch (JenaException | UnsupportedOperationException e) {
      throw new Refusal(
          406,
          "Not acceptable",
          type + " cannot hold this description, but Turtle can: " + e.getMessage());
    }
    exchange.send(200, Exchange.withCharset(type), bytes.toByteArray(), freshness);
  }

  /** The answer's own address, so that a notice about it says nothing of the name. */
  private static String addressOf(Exchange exchange) {
    String route = exchange.request().getPathInfo().substring(1);
    return Percent.repairIri(exchange.addresses().of(route, exchange.operand()));
  }
}
