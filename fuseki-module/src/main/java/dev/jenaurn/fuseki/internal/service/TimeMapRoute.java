package dev.jenaurn.fuseki.internal.service;

import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.History;
import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.fuseki.internal.http.Exchange;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.fuseki.internal.http.RouteUrls;
import dev.jenaurn.fuseki.internal.source.Backend;
import dev.jenaurn.fuseki.internal.source.HttpOutcomes;
import dev.jenaurn.fuseki.internal.source.Operands;
import dev.jenaurn.internal.notation.Timestamps;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * The TimeMap of RFC 7089, in pages (§5.1.1). A page lists the first captures of a span of time. If
 * there are more, it divides the rest of its span among further pages, whose links have {@code
 * from} and {@code until}. So a client reaches any date in a few requests, and no request reads the
 * whole history.
 */
record TimeMapRoute(Backend backend) {
  private static final int PAGE_SIZE = 10_000;
  private static final int FURTHER_PAGES = 16;
  private static final Pattern PAGE = Pattern.compile("(?s)([0-9]{14})-([0-9]{14})/(.*)");

  /** The whole seconds from one to another, both included. */
  private record Span(long from, long until) {
    static final Span ALL = new Span(Long.MIN_VALUE, Long.MAX_VALUE);

    boolean holds(Capture capture) {
      return second(capture) >= from && second(capture) <= until;
    }

    List<Span> divide(int parts) {
      long step = (until - from) / parts + 1;
      return LongStream.iterate(from, start -> start <= until, start -> start + step)
          .mapToObj(start -> new Span(start, Math.min(until, start + step - 1)))
          .toList();
    }
  }

  /** A link to the first page. */
  static Link link(RouteUrls addresses, String url, String relation) {
    return Link.of(addresses.ofUrl("timemap?", url), relation).with("type", Link.MEDIA_TYPE);
  }

  /** Answers for {@code URL}, which is the first page, or for {@code FROM-UNTIL/URL}. */
  void answer(Exchange exchange, String operand) throws IOException, Refusal {
    Matcher page = PAGE.matcher(operand);
    if (page.matches()) {
      Span span =
          new Span(
              Operands.timestamp(page.group(1)).getEpochSecond(),
              Operands.timestamp(page.group(2)).getEpochSecond());
      send(exchange, Operands.mementoUrl(page.group(3)), span);
    } else {
      send(exchange, Operands.mementoUrl(operand), Span.ALL);
    }
  }

  private void send(Exchange exchange, String url, Span span) throws IOException, Refusal {
    boolean isFirstPage = span.equals(Span.ALL);
    Instant before = isFirstPage ? Instant.EPOCH : Instant.ofEpochSecond(span.from()).minusNanos(1);
    History history =
        MementoRoutes.requireCaptures(exchange, backend.history(url, before, PAGE_SIZE));
    List<Capture> known = history.captures();
    List<Capture> listed = known.stream().filter(span::holds).toList();
    List<Span> further = List.of();
    Capture lastKnown = known.get(known.size() - 1);
    if (history.hasLater() && span.holds(lastKnown)) {
      // Pages end between seconds, and the last second here may be known only in part.
      long next = Math.max(second(lastKnown), second(listed.get(0)) + 1);
      listed = listed.stream().filter(capture -> second(capture) < next).toList();
      further = new Span(next, isFirstPage ? lastSecond(url) : span.until()).divide(FURTHER_PAGES);
    }

    RouteUrls addresses = exchange.addresses();
    List<Link> links = new ArrayList<>(List.of(Link.of(history.url(), "original")));
    if (isFirstPage) {
      links.add(
          link(addresses, history.url(), "self")
              .with("from", listed.get(0).time())
              .with("until", listed.get(listed.size() - 1).time()));
    } else {
      links.add(pageLink(addresses, history.url(), span, "self"));
    }
    links.add(Link.of(addresses.ofUrl("timegate?", history.url()), "timegate"));
    further.forEach(part -> links.add(pageLink(addresses, history.url(), part, "timemap")));
    for (int i = 0; i < listed.size(); i++) {
      boolean first = i == 0 && isFirstPage;
      boolean last = i == listed.size() - 1 && !history.hasLater() && span.holds(lastKnown);
      links.add(
          MementoRoutes.link(
              addresses,
              listed.get(i),
              (first ? "first " : "") + (last ? "last " : "") + "memento"));
    }
    exchange.send(200, Link.MEDIA_TYPE, Link.document(links), HttpOutcomes.freshness(history));
  }

  /** Where an archive fails, the pages reach up to now, so that they do not stop short of it. */
  private long lastSecond(String url) throws IOException, Refusal {
    History newest = backend.newest(url, 1);
    LongStream seconds = newest.captures().stream().mapToLong(TimeMapRoute::second);
    long now = Instant.now().getEpochSecond();
    return newest.failures().isEmpty() ? seconds.max().orElse(now) : seconds.reduce(now, Math::max);
  }

  private static Link pageLink(RouteUrls addresses, String url, Span span, String relation) {
    Instant from = Instant.ofEpochSecond(span.from());
    Instant until = Instant.ofEpochSecond(span.until());
    String prefix = "timemap?" + Timestamps.format(from) + "-" + Timestamps.format(until) + "/";
    return Link.of(addresses.ofUrl(prefix, url), relation)
        .with("type", Link.MEDIA_TYPE)
        .with("from", from)
        .with("until", until);
  }

  private static long second(Capture capture) {
    return capture.time().getEpochSecond();
  }
}
