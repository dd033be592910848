package dev.jenaurn.fuseki.internal.service;

import dev.jenaurn.archive.History;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.source.Backend;
import dev.jenaurn.fuseki.internal.source.KnownUrl;
import dev.jenaurn.fuseki.internal.source.PublicMessages;
import dev.jenaurn.name.Urn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** RFC 2169's services for a URL, which are answered from both the archives and the datasets. */
record UrlServices(Backend backend) {
  private static final String NEWEST_ONLY = "These are the newest captures. The TimeMap lists all.";

  /** L2Ns: the names located at the URL, then the name of each capture. */
  void names(Exchange exchange, String url) throws IOException, Refusal {
    KnownUrl known = require(exchange, KnownUrl.withAll(url, backend, exchange));
    List<String> names = new ArrayList<>();
    known.names().forEach(name -> names.add(name.toString()));
    for (History.Entry entry : known.entries()) {
      RouteUrls.nameOf(entry.capture()).ifPresent(name -> names.add(name.toString()));
    }
    send(exchange, "Names of", known, names);
  }

  /** L2Ls: all locations of the names located at the URL, then the location of each capture. */
  void locations(Exchange exchange, String url) throws IOException, Refusal {
    KnownUrl known = require(exchange, KnownUrl.withAll(url, backend, exchange));
    List<String> locations = new ArrayList<>();
    for (Urn name : known.names()) {
      locations.addAll(backend.read(known.view(), datasets -> datasets.locations(name)));
    }
    known.entries().forEach(e -> locations.add(exchange.addresses().locationOf(e.capture())));
    send(exchange, "Copies of", known, locations);
  }

  /** L2C, in RDF or JSON. */
  void description(Exchange exchange, String url, String type) throws IOException, Refusal {
    KnownUrl known = require(exchange, KnownUrl.withNewest(url, backend, exchange));
    List<History.Entry> newest = known.entries();
    OptionalInt total = total(known);
    if (type.equals(Exchange.JSON)) {
      if (total.orElse(-1) != newest.size()) {
        exchange.cutShort(NEWEST_ONLY);
      }
      String json = JsonDescription.history(known, total, exchange.addresses(), exchange.cut());
      exchange.send(200, type, json, known.freshness());
      return;
    }
    RdfDescription rdf = new RdfDescription(exchange.addresses());
    known.names().forEach(name -> rdf.located(name, known.url()));
    newest.forEach(entry -> rdf.captured(entry.capture()));
    rdf.incomplete(known.url(), known.failures());
    if (total.orElse(-1) != newest.size()) {
      rdf.remark(known.url(), NEWEST_ONLY);
      exchange.incomplete(NEWEST_ONLY);
    }
    RdfReplies.send(exchange, type, rdf.graph(), known.freshness());
  }

  /** How many captures there are in all; empty if there are too many to list. */
  private OptionalInt total(KnownUrl known) throws IOException, Refusal {
    if (!known.hasEarlier()) {
      return OptionalInt.of(known.entries().size());
    }
    History all = backend.history(known.url());
    return all.failures().isEmpty() ? OptionalInt.of(all.captures().size()) : OptionalInt.empty();
  }

  private static KnownUrl require(Exchange exchange, KnownUrl known) throws Refusal {
    if (known.isEmpty()) {
      throw known.refusal();
    }
    DatedServices.incomplete(exchange, known.failures());
    return known;
  }

  private static void send(Exchange exchange, String heading, KnownUrl known, List<String> uris)
      throws IOException, Refusal {
    String note =
        known.failures().isEmpty()
            ? ""
            : "May be incomplete. " + PublicMessages.failures(known.failures());
    new UriList(heading, known.url(), uris, note).send(exchange, known.freshness());
  }
}
