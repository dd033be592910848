package dev.jenaurn.fuseki.internal.service;

import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.History;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.internal.header.HttpDates;
import dev.jenaurn.archive.internal.header.Link;
import dev.jenaurn.archive.internal.header.LinkFormat;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.source.Backend;
import dev.jenaurn.fuseki.internal.source.HttpOutcomes;
import dev.jenaurn.fuseki.internal.source.Operands;
import dev.jenaurn.internal.text.Timestamps;
import dev.jenaurn.name.Duri;
import dev.jenaurn.name.Uris;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** RFC 7089: the TimeGate, the TimeMap, and the mementos that N2R would not give as they are. */
final class MementoRoutes {
  private final Backend backend;

  MementoRoutes(Backend backend) {
    this.backend = backend;
  }

  static Link timeMapLink(RouteUrls addresses, String url, String relation) {
    return Link.of(addresses.of("timemap", url), relation).with("type", LinkFormat.MEDIA_TYPE);
  }

  /** Redirects to the capture that a duri of that time would resolve to, or else the first. */
  void timeGate(Exchange exchange) throws IOException, Refusal {
    exchange.varyBy("accept-datetime");
    String url = Uris.normalize(Operands.url(exchange.operand())).orElseThrow();
    Instant wanted = acceptDatetime(exchange);
    Resolution outcome = backend.resolve(nameAt(url, wanted));
    Capture capture;
    Freshness freshness = Freshness.CURRENT.and(HttpOutcomes.freshness(outcome));
    if (outcome instanceof Resolution.Captured chosen) {
      capture = chosen.redirects().isEmpty() ? chosen.capture() : chosen.redirects().get(0);
    } else if (outcome instanceof Resolution.NotArchived || outcome instanceof Resolution.Live) {
      List<Capture> captures = capturesOf(exchange, url).captures();
      capture =
          captures.stream()
              .filter(earlier -> !earlier.time().isAfter(wanted))
              .max(Comparator.comparing(Capture::time))
              .orElse(captures.get(0));
    } else {
      throw HttpOutcomes.refusal(outcome).orElseThrow();
    }
    DatedServices.incomplete(exchange, outcome.failures());
    RouteUrls addresses = exchange.addresses();
    exchange.links(
        List.of(
            Link.of(url, "original"),
            timeMapLink(addresses, url, "timemap"),
            mementoLink(addresses, capture, "memento")));
    exchange.redirect(302, addresses.mementoOf(capture), freshness);
  }

  void timeMap(Exchange exchange) throws IOException, Refusal {
    History history = capturesOf(exchange, Operands.url(exchange.operand()));
    List<Capture> captures = history.captures();
    RouteUrls addresses = exchange.addresses();
    String url = history.url();
    int last = captures.size() - 1;
    List<Link> links = new ArrayList<>();
    links.add(Link.of(url, "original"));
    links.add(
        timeMapLink(addresses, url, "self")
            .with("from", captures.get(0).time())
            .with("until", captures.get(last).time()));
    links.add(Link.of(addresses.of("timegate", url), "timegate"));
    for (int i = 0; i <= last; i++) {
      String relation = (i == 0 ? "first " : "") + (i == last ? "last " : "") + "memento";
      links.add(mementoLink(addresses, captures.get(i), relation));
    }
    exchange.send(
        200, LinkFormat.MEDIA_TYPE, LinkFormat.document(links), HttpOutcomes.freshness(history));
  }

  /**
   * Replays the capture of {@code TIMESTAMP/URL} with its own status. An archived redirect leads to
   * this route again and never to the live web; with no capture in that second, to the nearest.
   */
  void memento(Exchange exchange) throws IOException, Refusal {
    String[] parts = exchange.operand().split("/", 2);
    Instant time = timestamp(parts[0]);
    String url = Operands.url(parts.length == 2 ? parts[1] : "");
    History history = capturesOf(exchange, url);
    Capture capture =
        history.captures().stream()
            .min(
                Comparator.comparingLong(
                        (Capture c) -> Math.abs(c.time().getEpochSecond() - time.getEpochSecond()))
                    .thenComparing(c -> !Uris.normalize(c.url()).equals(Uris.normalize(url))))
            .orElseThrow();
    if (capture.time().getEpochSecond() != time.getEpochSecond()) {
      exchange.links(List.of(Link.of(history.url(), "original")));
      exchange.redirect(
          302, exchange.addresses().mementoOf(capture), HttpOutcomes.freshness(history));
      return;
    }
    backend.archives().run(() -> replay(exchange, capture));
  }

  private static void replay(Exchange exchange, Capture capture) throws IOException, Refusal {
    try (Content content = capture.open()) {
      Capture served = content.capture();
      CaptureSender.describe(exchange, served);
      int status = content.status();
      Optional<String> target = content.redirect();
      if (target.isPresent()) {
        String next = exchange.addresses().memento(served.time(), target.get());
        exchange.redirect(status, next, Freshness.SETTLED);
      } else if (status < 200 || status > 599) {
        throw new Refusal(502, "Archive failed", "The archived reply has the status " + status);
      } else {
        exchange.start(status, Freshness.SETTLED);
        if (status != 200 || !CaptureSender.isUnchanged(exchange, served)) {
          CaptureSender.send(exchange, content);
        }
      }
    }
  }

  /** A history that has at least one capture. */
  private History capturesOf(Exchange exchange, String url) throws IOException, Refusal {
    History history = backend.history(url);
    if (history.captures().isEmpty()) {
      throw HttpOutcomes.nothingIn(history);
    }
    DatedServices.incomplete(exchange, history.failures());
    return history;
  }

  private static Link mementoLink(RouteUrls addresses, Capture capture, String relation) {
    return Link.of(addresses.mementoOf(capture), relation).with("datetime", capture.time());
  }

  private static Duri nameAt(String url, Instant time) throws Refusal {
    try {
      return Duri.of(url, time);
    } catch (IllegalArgumentException e) {
      throw new Refusal(400, "Unreadable date or URI", String.valueOf(e.getMessage()));
    }
  }

  private static Instant acceptDatetime(Exchange exchange) throws Refusal {
    String header = exchange.request().getHeader("Accept-Datetime");
    if (header == null) {
      return Instant.ofEpochSecond(Instant.now().getEpochSecond());
    }
    return HttpDates.parseStrictly(header.strip())
        .orElseThrow(
            () ->
                new Refusal(
                    400,
                    "Unreadable date",
                    "Accept-Datetime must be written as in Fri, 03 Jan 2014 03:03:21 GMT"));
  }

  private static Instant timestamp(String text) throws Refusal {
    return Timestamps.parse(text)
        .filter(time -> text.length() == Timestamps.LENGTH)
        .orElseThrow(
            () ->
                new Refusal(
                    400,
                    "Unreadable date",
                    "A memento is asked for as in memento?20140103030321/URL"));
  }
}
