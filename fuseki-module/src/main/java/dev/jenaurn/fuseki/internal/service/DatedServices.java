package dev.jenaurn.fuseki.internal.service;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.archive.rdf.Interpretation;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.source.Backend;
import dev.jenaurn.fuseki.internal.source.HttpOutcomes;
import dev.jenaurn.fuseki.internal.source.PublicMessages;
import dev.jenaurn.internal.notation.HttpDates;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Pwid;
import dev.jenaurn.name.Tdb;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** RFC 2169's services for a duri, a tdb or a PWID, which are answered from the archives. */
record DatedServices(Backend backend) {
  /** N2L. */
  void location(Exchange exchange, DatedName name) throws IOException, Refusal {
    if (name instanceof Tdb) {
      exchange.seeOther(exchange.addresses().of("N2L", name.toDuri()), Freshness.SETTLED);
      return;
    }
    Resolution outcome = backend.resolve(name);
    if (outcome instanceof Resolution.Found found) {
      Capture capture = found.capture();
      String location = locationOf(exchange, found);
      exchange.links(
          List.of(
              Link.of(capture.url(), "original"),
              Link.of(location, "memento").with("datetime", capture.time())));
      exchange.seeOther(location, HttpOutcomes.freshness(found));
    } else {
      elsewhere(exchange, outcome);
    }
  }

  /** N2Ls. A capture in a remote archive can also be had from this server. */
  void locations(Exchange exchange, DatedName name) throws IOException, Refusal {
    Resolution outcome = backend.resolve(name);
    List<String> locations = new ArrayList<>(List.of(locationOf(exchange, outcome)));
    if (outcome instanceof Resolution.Found found && !name.uri().startsWith("data:")) {
      locations.add(exchange.addresses().mementoOf(found.capture()) + RouteUrls.fragmentOf(name));
    }
    DatedName document = name instanceof Tdb ? name.toDuri() : name;
    new UriList("Locations of", document.toString(), locations, PublicMessages.message(outcome))
        .send(exchange, HttpOutcomes.freshness(outcome));
  }

  /** N2R and N2Rs. A capture has one representation, which is sent whatever is accepted. */
  void resource(Exchange exchange, DatedName name) throws IOException, Refusal {
    if (name instanceof Tdb) {
      exchange.seeOther(exchange.addresses().of("N2C", name), Freshness.SETTLED);
      return;
    }
    Resolution outcome = backend.resolve(name);
    if (!(outcome instanceof Resolution.Found found)) {
      elsewhere(exchange, outcome);
      return;
    }
    evidence(exchange, found);
    exchange.start(200, HttpOutcomes.freshness(found));
    CaptureSender.describe(exchange, found.capture());
    CaptureSender.sendUnlessUnchanged(exchange, backend.archives(), found, CaptureSender::send);
  }

  /** N2C, in RDF or JSON. */
  void description(Exchange exchange, DatedName name, String type) throws IOException, Refusal {
    Resolution outcome = backend.resolve(name);
    String location = locationOf(exchange, outcome);
    Optional<Interpretation> meaning =
        name instanceof Tdb tdb && outcome instanceof Resolution.Found
            ? backend.meaning(tdb)
            : Optional.empty();
    Freshness freshness = HttpOutcomes.freshness(outcome);
    if (type.equals(Exchange.JSON)) {
      String json = JsonDescription.resolved(outcome, location, meaning, exchange.addresses());
      exchange.send(200, type, json, freshness);
      return;
    }
    RdfDescription rdf = new RdfDescription(exchange.addresses());
    rdf.resolved(outcome, location);
    if (name instanceof Tdb tdb) {
      rdf.thing(tdb, meaning);
    }
    RdfReplies.send(exchange, type, rdf.graph(), freshness);
  }

  /** For N2Ns: the name with the capture's own time and URL, which stands for the same state. */
  Optional<String> nameOfCapture(Exchange exchange, DatedName name) throws IOException, Refusal {
    if (!backend.hasArchives()) {
      return Optional.empty();
    }
    Resolution outcome = backend.resolve(name);
    incomplete(exchange, outcome.failures());
    if (!(outcome instanceof Resolution.Found found)) {
      return Optional.empty();
    }
    return RouteUrls.nameOf(found.capture())
        .map(exact -> Duri.of(exact.uri() + RouteUrls.fragmentOf(name), exact.instant()))
        .map(exact -> name instanceof Tdb ? exact.toTdb().toString() : exact.toString());
  }

  /** Says in a header that an answer was given while archives were failing. */
  static void incomplete(Exchange exchange, List<ArchiveException> failures) {
    if (!failures.isEmpty()) {
      exchange.incomplete(PublicMessages.failures(failures));
    }
  }

  /** A PWID says which archive holds its capture, so it is sent there if this server has none. */
  private void elsewhere(Exchange exchange, Resolution outcome) throws Refusal {
    boolean notHere = outcome instanceof Resolution.NotArchived || !backend.hasArchives();
    Optional<String> ownArchive =
        notHere && outcome.name() instanceof Pwid pwid ? pwid.toUrn().toUrl() : Optional.empty();
    exchange.seeOther(
        ownArchive.isPresent() ? ownArchive.get() : locationOf(exchange, outcome),
        HttpOutcomes.freshness(outcome));
  }

  /** Where an outcome leads, with its evidence put in headers; refuses one that leads nowhere. */
  private static String locationOf(Exchange exchange, Resolution outcome) throws Refusal {
    if (outcome instanceof Resolution.Found found) {
      evidence(exchange, found);
      return exchange.addresses().locationOf(found);
    }
    if (outcome instanceof Resolution.Live live) {
      exchange.header("URN-Match", "live");
      return live.location();
    }
    throw HttpOutcomes.refusal(outcome).orElseThrow();
  }

  private static void evidence(Exchange exchange, Resolution.Found found) {
    exchange.header("URN-Match", found.match() + (found.isBracketed() ? "; bracketed" : ""));
    exchange.header("URN-Archive", PublicMessages.archive(found.capture()));
    CaptureSender.tell(exchange, found.verification());
    found.cachedAt().ifPresent(time -> exchange.header("URN-Cached", HttpDates.format(time)));
    incomplete(exchange, found.failures());
    if (found.isDamaged()) {
      CaptureSender.warnOfDamage(exchange);
    }
  }
}
