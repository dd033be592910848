package dev.jenaurn.fuseki.internal.service;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.internal.Link;
import dev.jenaurn.archive.rdf.Interpretation;
import dev.jenaurn.fuseki.internal.http.Addresses;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.source.Outcomes;
import dev.jenaurn.fuseki.internal.source.Sources;
import dev.jenaurn.fuseki.internal.source.Told;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Pwid;
import dev.jenaurn.name.Tdb;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** RFC 2169's services for a duri, a tdb or a PWID, which are answered from the archives. */
final class DatedServices {
  private final Sources sources;

  DatedServices(Sources sources) {
    this.sources = sources;
  }

  /** N2L. */
  void location(Exchange exchange, DatedName name) throws IOException, Refusal {
    if (name instanceof Tdb) {
      exchange.seeOther(exchange.addresses().of("N2L", name.toDuri()), Freshness.SETTLED);
      return;
    }
    Resolution outcome = sources.resolve(name);
    if (outcome instanceof Resolution.Found found) {
      Capture capture = found.capture();
      String location = locationOf(exchange, found);
      exchange.links(
          List.of(
              Link.of(capture.url(), "original"),
              Link.of(location, "memento").with("datetime", capture.time())));
      exchange.seeOther(location, Outcomes.freshness(found));
    } else {
      elsewhere(exchange, outcome);
    }
  }

  /** N2Ls. A capture in a remote archive can also be had from this server. */
  void locations(Exchange exchange, DatedName name) throws IOException, Refusal {
    Resolution outcome = sources.resolve(name);
    List<String> locations = new ArrayList<>(List.of(locationOf(exchange, outcome)));
    if (outcome instanceof Resolution.Found found && !name.uri().startsWith("data:")) {
      locations.add(exchange.addresses().mementoOf(found.capture()) + Addresses.fragmentOf(name));
    }
    DatedName document = name instanceof Tdb ? name.toDuri() : name;
    new UriList("Locations of", document.toString(), locations, Told.message(outcome))
        .send(exchange, Outcomes.freshness(outcome));
  }

  /** N2R and N2Rs. A capture has one representation, which is sent whatever is accepted. */
  void resource(Exchange exchange, DatedName name) throws IOException, Refusal {
    if (name instanceof Tdb) {
      exchange.seeOther(exchange.addresses().of("N2C", name), Freshness.SETTLED);
      return;
    }
    Resolution outcome = sources.resolve(name);
    if (!(outcome instanceof Resolution.Found found)) {
      elsewhere(exchange, outcome);
      return;
    }
    evidence(exchange, found);
    exchange.start(200, Outcomes.freshness(found));
    Replay.describe(exchange, found.capture());
    if (!Replay.isUnchanged(exchange, found.capture())) {
      sources
          .archives()
          .run(
              () -> {
                try (Content content = found.open()) {
                  Replay.send(exchange, content);
                }
              });
    }
  }

  /** N2C, in RDF or JSON. */
  void description(Exchange exchange, DatedName name, String type) throws IOException, Refusal {
    Resolution outcome = sources.resolve(name);
    String location = locationOf(exchange, outcome);
    Optional<Interpretation> meaning =
        name instanceof Tdb tdb && outcome instanceof Resolution.Found
            ? sources.meaning(tdb)
            : Optional.empty();
    Freshness freshness = Outcomes.freshness(outcome);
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
    if (!sources.hasArchives()) {
      return Optional.empty();
    }
    Resolution outcome = sources.resolve(name);
    incomplete(exchange, outcome.failures());
    if (!(outcome instanceof Resolution.Found found)) {
      return Optional.empty();
    }
    return Addresses.nameOf(found.capture())
        .map(exact -> Duri.of(exact.uri() + Addresses.fragmentOf(name), exact.instant()))
        .map(exact -> name instanceof Tdb ? exact.toTdb().toString() : exact.toString());
  }

  /** Says in a header that an answer was given while archives were failing. */
  static void incomplete(Exchange exchange, List<ArchiveException> failures) {
    if (!failures.isEmpty()) {
      exchange.header("URN-Incomplete", Told.failures(failures));
    }
  }

  /** A PWID says which archive holds its capture, so it is sent there if this server has none. */
  private void elsewhere(Exchange exchange, Resolution outcome) throws Refusal {
    boolean notHere = outcome instanceof Resolution.NotArchived || !sources.hasArchives();
    Optional<String> ownArchive =
        notHere && outcome.name() instanceof Pwid pwid ? pwid.toUrn().toUrl() : Optional.empty();
    exchange.seeOther(
        ownArchive.isPresent() ? ownArchive.get() : locationOf(exchange, outcome),
        Outcomes.freshness(outcome));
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
    throw Outcomes.refusal(outcome).orElseThrow();
  }

  private static void evidence(Exchange exchange, Resolution.Found found) {
    exchange.header("URN-Match", found.match() + (found.isBracketed() ? "; bracketed" : ""));
    exchange.header("URN-Archive", Told.archive(found.capture()));
    incomplete(exchange, found.failures());
  }
}
