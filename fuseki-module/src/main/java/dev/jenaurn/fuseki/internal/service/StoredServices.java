package dev.jenaurn.fuseki.internal.service;

import dev.jenaurn.fuseki.internal.dataset.CallerView;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.source.Backend;
import dev.jenaurn.fuseki.internal.source.HttpOutcomes;
import dev.jenaurn.name.Urn;
import dev.jenaurn.vocab.URN;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Graph;

/** RFC 2169's services for names without a date, which are answered from the datasets. */
record StoredServices(Backend backend) {
  /** N2L, N2R and N2Rs. A location that is itself a name leads back to the same service. */
  void location(Exchange exchange, Urn name, String route) throws IOException, Refusal {
    String location = locationsOf(exchange, name).get(0);
    Optional<Urn> another = backend.settings().namespaces().tryParse(location);
    exchange.seeOther(
        another.map(next -> exchange.addresses().of(route, next.normalize())).orElse(location),
        Freshness.PRIVATE);
  }

  /** N2Ls. */
  void locations(Exchange exchange, Urn name) throws IOException, Refusal {
    new UriList("Locations of", name.key(), locationsOf(exchange, name), "")
        .send(exchange, Freshness.PRIVATE);
  }

  /** N2C, in RDF or JSON. */
  void description(Exchange exchange, Urn name, String type) throws IOException, Refusal {
    CallerView view = backend.view(exchange);
    Graph graph = backend.read(view, datasets -> datasets.description(name));
    if (graph.isEmpty()) {
      throw HttpOutcomes.unknown(name, view);
    }
    if (type.equals(Exchange.JSON)) {
      Urn key = backend.settings().namespaces().parse(name.key());
      String json =
          backend.read(
              view,
              datasets ->
                  JsonDescription.stored(
                      key,
                      datasets.locations(name),
                      datasets.otherNames(name),
                      graph,
                      exchange.cut()));
      exchange.send(200, type, json, Freshness.PRIVATE);
    } else {
      graph.getPrefixMapping().setNsPrefix("urn", URN.NS);
      RdfReplies.send(exchange, type, graph, Freshness.PRIVATE);
    }
  }

  /** One location or more: the datasets', or else the namespace's usual one. */
  private List<String> locationsOf(Exchange exchange, Urn name) throws IOException, Refusal {
    CallerView view = backend.view(exchange);
    List<String> stored = backend.read(view, datasets -> datasets.locations(name));
    if (!stored.isEmpty()) {
      return stored;
    }
    return backend
        .usualUrl(name)
        .filter(url -> !leadsBack(url, exchange))
        .map(List::of)
        .orElseThrow(() -> HttpOutcomes.unknown(name, view));
  }

  /** This server may be the very provider or namespace resolver that the URL names. */
  private static boolean leadsBack(String url, Exchange exchange) {
    String host = URI.create(exchange.addresses().base()).getHost();
    return host != null && url.matches("(?is)https?://\\Q" + host + "\\E(:[0-9]+)?/uri-res/.*");
  }
}
