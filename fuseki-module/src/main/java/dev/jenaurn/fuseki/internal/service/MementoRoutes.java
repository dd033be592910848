package dev.jenaurn.fuseki.internal.service;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.History;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.source.Backend;
import dev.jenaurn.fuseki.internal.source.HttpOutcomes;
import dev.jenaurn.fuseki.internal.source.Operands;
import dev.jenaurn.internal.notation.HttpDates;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The TimeGate of RFC 7089, and the mementos that N2R would not give as they are. */
final class MementoRoutes {
  /**
   * Given only a TimeGate, pywb expects the other two routes below it, as in the Wayback Machine.
   */
  private static final String WAYBACK_TIMEMAP = "timemap/link/";

  /** How many captures are looked at for the one in a given second. */
  private static final int MOST_IN_A_SECOND = 16;

  private static final Pattern MEMENTO = Pattern.compile("(?s)([0-9]{14})(?:id_)?/(.*)");

  private final Backend backend;
  private final TimeMapRoute timeMap;

  MementoRoutes(Backend backend) {
    this.backend = backend;
    timeMap = new TimeMapRoute(backend);
  }

  void timeGate(Exchange exchange) throws IOException, Refusal {
    String operand = exchange.operand();
    if (operand.startsWith(WAYBACK_TIMEMAP)) {
      timeMap.answer(exchange, operand.substring(WAYBACK_TIMEMAP.length()));
    } else if (MEMENTO.matcher(operand).matches()) {
      memento(exchange);
    } else {
      negotiate(exchange, Operands.mementoUrl(operand));
    }
  }

  /** Redirects to the capture that a duri of that time would resolve to, or else the first. */
  private void negotiate(Exchange exchange, String url) throws IOException, Refusal {
    exchange.varyBy("accept-datetime");
    Instant wanted = acceptDatetime(exchange);
    Resolution outcome = backend.resolve(nameAt(url, wanted));
    Capture capture;
    Freshness freshness = Freshness.CURRENT.and(HttpOutcomes.freshness(outcome));
    if (outcome instanceof Resolution.Captured chosen) {
      capture = chosen.redirects().isEmpty() ? chosen.capture() : chosen.redirects().get(0);
    } else if (outcome instanceof Resolution.NotArchived || outcome instanceof Resolution.Live) {
      // With one capture on each side, the earliest is the latest by that time if there is one.
      List<Capture> around = requireCaptures(exchange, backend.history(url, wanted, 1)).captures();
      capture = nearest(around, url, around.get(0).time());
    } else {
      throw HttpOutcomes.refusal(outcome).orElseThrow();
    }
    DatedServices.incomplete(exchange, outcome.failures());
    RouteUrls addresses = exchange.addresses();
    exchange.links(
        List.of(
            Link.of(url, "original"),
            TimeMapRoute.link(addresses, url, "timemap"),
            link(addresses, capture, "memento")));
    exchange.redirect(302, addresses.mementoOf(capture), freshness);
  }

  void timeMap(Exchange exchange) throws IOException, Refusal {
    timeMap.answer(exchange, exchange.operand());
  }

  /**
   * Replays the capture of {@code TIMESTAMP/URL} with its own status. An archived redirect leads to
   * this route again and never to the live web; with no capture in that second, to the nearest.
   */
  void memento(Exchange exchange) throws IOException, Refusal {
    Matcher parts = MEMENTO.matcher(exchange.operand());
    if (!parts.matches()) {
      throw new Refusal(
          400, "Unreadable date", "A memento is asked for as in memento?20140103030321/URL");
    }
    Instant time = Operands.timestamp(parts.group(1));
    String given = Operands.mementoUrl(parts.group(2));
    // pywb asks for the original URL as our links give it, with its semicolons escaped.
    boolean isEscaped =
        given.contains("%3B") && backend.history(given, time, 1).captures().isEmpty();
    String url = isEscaped ? given.replace("%3B", ";") : given;
    History history = requireCaptures(exchange, backend.history(url, time, MOST_IN_A_SECOND));
    Capture capture = nearest(history.captures(), url, time);
    if (capture.time().getEpochSecond() != time.getEpochSecond()) {
      exchange.links(List.of(Link.of(history.url(), "original")));
      exchange.redirect(
          302, exchange.addresses().mementoOf(capture), HttpOutcomes.freshness(history));
      return;
    }
    try {
      backend.archives().run(() -> replay(exchange, capture.open()));
    } catch (ArchiveException e) {
      if (e.reason() != ArchiveException.Reason.DAMAGED || !mayBeSentDamaged(capture)) {
        throw e;
      }
      CaptureSender.warnOfDamage(exchange);
      backend.archives().run(() -> replay(exchange, capture.openDamaged()));
    }
  }

  /** The status of an error counts without its body. Any other needs {@code res:acceptDamaged}. */
  private boolean mayBeSentDamaged(Capture capture) throws IOException, Refusal {
    return capture.status().orElse(0) >= 400
        || (backend.resolve(nameAt(capture.url(), capture.time()))
                instanceof Resolution.Captured chosen
            && chosen.isDamaged()
            && chosen.capture().equals(capture));
  }

  /**
   * The capture in the second nearest to a time. Within one second the very URL wins over its http
   * or https twin, and then a page over a redirect, which could lead back to this same address.
   */
  private static Capture nearest(List<Capture> captures, String url, Instant time) {
    UrlMatch match = UrlMatch.of(url);
    return Collections.min(
        captures,
        Comparator.comparingLong(
                (Capture c) -> Math.abs(c.time().getEpochSecond() - time.getEpochSecond()))
            .thenComparing(c -> !match.isSame(c.url()))
            .thenComparing(c -> c.status().orElse(200) / 100 == 3));
  }

  private static void replay(Exchange exchange, Content opened) throws IOException, Refusal {
    try (Content content = opened) {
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

  /** Refuses a history with no capture, and says in a header if archives failed. */
  static History requireCaptures(Exchange exchange, History history) throws Refusal {
    if (history.captures().isEmpty()) {
      throw HttpOutcomes.nothingIn(history);
    }
    DatedServices.incomplete(exchange, history.failures());
    return history;
  }

  static Link link(RouteUrls addresses, Capture capture, String relation) {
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
}
