package dev.jenaurn.archive.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolution.Found;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.ResolverFixture;
import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.archive.internal.format.LinkFormat;
import dev.jenaurn.internal.notation.HttpDates;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpMemento;
import java.io.IOException;
import java.net.ProxySelector;
import java.net.URL;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The many shapes of server that RFC 7089 allows. A memento's body here is its time. */
class MementoTest extends ResolverFixture {
  private Loopback server;

  private static Instant time(int year) {
    return Instant.parse(year(year));
  }

  private static Link memento(Instant time, String rel) {
    return Link.of("/m/" + time.getEpochSecond(), rel).with("datetime", time);
  }

  private static Link memento(int year) {
    return memento(time(year), "memento");
  }

  private static Link page(int number) {
    return Link.of("/map/" + number, "timemap");
  }

  private static void replay(HttpExchange exchange, Instant time, int status, String... headers)
      throws IOException {
    exchange.getResponseHeaders().add("Link", "<" + URL + ">; rel=original");
    exchange.getResponseHeaders().add("Memento-Datetime", HttpDates.format(time));
    Loopback.reply(exchange, status, time.toString(), headers);
  }

  private static Instant wanted(HttpExchange exchange) {
    return HttpDates.parseStrictly(exchange.getRequestHeaders().getFirst("Accept-Datetime"))
        .orElseThrow();
  }

  /** A server whose TimeGate links page 0 of a TimeMap. A page that is null is not there. */
  private Resolver paged(IntFunction<List<Link>> pages) throws IOException {
    server =
        server(
            exchange -> {
              String[] path = Loopback.target(exchange).split("/", 3);
              switch (path[1]) {
                case "m" -> replay(exchange, Instant.ofEpochSecond(Long.parseLong(path[2])), 200);
                case "map" -> {
                  List<Link> links = pages.apply(Integer.parseInt(path[2]));
                  Loopback.reply(
                      exchange,
                      links == null ? 404 : 200,
                      links == null ? "" : Link.document(links));
                }
                default ->
                    Loopback.reply(
                        exchange, 302, "", "Location: /m/0", "Link: " + LinkFormat.format(page(0)));
              }
            });
    return resolver("memento:" + server.base() + "/gate/");
  }

  private List<String> asked(String prefix) {
    return server.requests().stream()
        .map(Loopback.Request::target)
        .filter(target -> target.startsWith(prefix))
        .toList();
  }

  @Test
  void findsACaptureOnALaterPageOfPagesThatLinkEachOther() throws IOException {
    Resolver resolver =
        paged(
            number ->
                switch (number) {
                  case 0 -> List.of(memento(2015), memento(2001), page(1));
                  case 1 -> List.of(page(0), memento(2001), Link.of("2", "next"));
                  default ->
                      List.of(memento(2009), page(1), page(9).with("type", "application/json"));
                });
    assertThat(text(resolver, at(2010))).isEqualTo(year(2009));
    assertThat(asked("/map/")).containsExactly("/map/0", "/map/1", "/map/2");
    assertThat(resolver.history(URL).captures()).hasSize(3);
  }

  @Test
  void readsOnlyThePagesOfAnIndexThatCanMatter() throws IOException {
    List<Link> index =
        IntStream.rangeClosed(1, 50)
            .mapToObj(
                n -> page(n).with("from", time(1900 + 10 * n)).with("until", time(1909 + 10 * n)))
            .toList();
    Resolver resolver =
        paged(
            n ->
                n == 0
                    ? index
                    : IntStream.range(0, 10).mapToObj(i -> memento(1900 + 10 * n + i)).toList());
    assertThat(text(resolver, at(URL, "2019-12-01T00:00:00Z"))).isEqualTo(year(2019));
    assertThat(asked("/map/")).containsExactly("/map/0", "/map/12", "/map/11");
    assertThat(resolver.history(URL).captures()).hasSize(500);
  }

  @Test
  void aPageThatIsMissingOrOnAnotherHostIsAFailure() throws IOException {
    failed(paged(n -> n == 0 ? List.of(memento(2001), page(1)) : null), at(2010));
    Loopback other = server(exchange -> Loopback.reply(exchange, 200, ""));
    failed(paged(n -> List.of(memento(2001), Link.of(other.base() + "/", "timemap"))), at(2010));
    assertThat(other.requests()).isEmpty();
  }

  @Test
  void oneFailingServerOfAnAggregatorLeavesTheOthers() throws IOException {
    Loopback failing = server(exchange -> Loopback.reply(exchange, 400, ""));
    Resolver unlisted =
        paged(
            n ->
                List.of(
                    memento(2001),
                    Link.of(failing.base() + "/a", "memento").with("datetime", time(2005)),
                    Link.of(failing.base() + "/b", "memento").with("datetime", time(2006))));
    Resolver resolver =
        resolver(
            options().withAllowedHosts(List.of(failing.authority())),
            unlisted.archives().get(0).name());
    Found found = found(resolver, at(2010));
    assertThat(text(found)).isEqualTo(year(2001));
    assertThat(found.failures()).hasSize(1);
    assertThat(failing.requests()).hasSize(1);
  }

  @Test
  void readsAThousandPagesAndNoMore() throws IOException {
    found(paged(n -> n < 999 ? List.of(page(n + 1)) : List.of(memento(2001))), at(2010));
    assertThat(failed(paged(n -> List.of(page(n + 1))), at(2010)).message()).contains("1000 pages");
  }

  @Test
  void resolvesInATimeMapThatIsTooLongForAHistory() throws IOException {
    Instant start = time(2010);
    List<Link> links = new ArrayList<>();
    for (int i = RemoteArchive.MAX_CAPTURES; i > 0; i--) {
      links.add(memento(start.plusSeconds(1000L * i), "memento"));
    }
    Resolver resolver = paged(n -> links).withCacheTime(Duration.ZERO);
    assertThat(resolver.history(URL).captures().size()).isEqualTo(RemoteArchive.MAX_CAPTURES);
    links.add(memento(start, "memento"));
    assertThat(resolver.history(URL).failures().toString()).contains("more than 100000");
    assertThat(text(resolver, at(URL, start.plusSeconds(77_777_900).toString())))
        .isEqualTo(start.plusSeconds(77_777_000).toString());
  }

  @Test
  void aWrapperPageIsALocationAndIsNeverFetched() throws IOException {
    Loopback proxy =
        server(
            exchange -> {
              String map =
                  "<http://perma.cc/MADE-UP>; rel=memento; datetime=\""
                      + HttpDates.format(time(2010))
                      + '"';
              Loopback.reply(exchange, 200, map, "Link: </map>; rel=timemap");
            });
    ArchiveOptions options =
        options()
            .withProxy(ProxySelector.of(proxy.address()))
            .withAllowedHosts(List.of("perma.cc"));
    Found found = found(resolver(options, "memento:" + proxy.base() + "/gate/"), at(2011));
    assertThat(found.location()).contains("http://perma.cc/MADE-UP");
    assertThatThrownBy(found::open).hasMessageContaining("playback page");
    assertThat(proxy.requests()).hasSize(2);
  }

  @Test
  void aTimeMapIsReadThoughItsTimeGateAnswers404() throws IOException {
    MadeUpMemento archive = archive().response(URL, year(2010), TEXT, "page");
    String map = LinkFormat.format(Link.of(archive.location(URL, year(2010)), "memento"));
    server =
        server(
            exchange ->
                Loopback.reply(
                    exchange,
                    Loopback.target(exchange).equals("/timemap/link/" + URL) ? 200 : 404,
                    map));
    assertThat(
            found(resolver("memento:" + server.base() + "/timegate/"), at(2011)).capture().time())
        .isEqualTo(time(2010));
  }

  @Test
  void aMementoOfPywbsIsCheckedAgainstItsIndex() throws IOException {
    MadeUpMemento pywb =
        archive().response(URL, year(2010), TEXT, "page").response(URL, year(2012), TEXT, "posted");
    pywb.fault(
        MadeUpMemento.Route.REPLAY,
        (exchange, status, body) ->
            Loopback.reply(exchange, status, body, "Link: </m>; rel=memento; collection=web"));
    pywb.fault(
        MadeUpMemento.Route.INDEX,
        (exchange, status, body) ->
            Loopback.reply(
                exchange,
                status,
                new String(body, UTF_8)
                    .replace(
                        "{\"timestamp\": \"2012", "{\"method\": \"POST\", \"timestamp\": \"2012")));
    assertThat(text(resolver(pywb.spec()), at(2013))).isEqualTo("page");
  }

  @Test
  void aTimeMapMayCallItselfByAnotherHost() throws IOException {
    String self = "http://elsewhere.example/map/0";
    found(
        paged(n -> List.of(Link.of(self, "self"), memento(2001), Link.of(self, "timemap"))),
        at(2010));
  }

  @Test
  void passesOverMementosWithoutADateOrAWebAddress() throws IOException {
    Resolver resolver =
        paged(
            n ->
                List.of(
                    Link.of("javascript:alert(1)", "memento").with("datetime", time(2009)),
                    Link.of("/m/1", "memento").with("datetime", "never"),
                    memento(2001)));
    assertThat(resolver.history(URL).captures()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "302, true, true", "302, false, true", "302, false, false",
    "200, true, true", "200, false, true", "200, false, false"
  })
  void findsTheEarlierMementoWithoutATimeMap(int style, boolean links, boolean picksNearest)
      throws IOException {
    TreeSet<Instant> times = new TreeSet<>(List.of(time(2001), time(2003), time(2010), time(2012)));
    server =
        server(
            exchange -> {
              Instant wanted = wanted(exchange);
              Instant time =
                  picksNearest || wanted.isBefore(times.first())
                      ? times.stream()
                          .min(Comparator.comparing(t -> Duration.between(t, wanted).abs()))
                          .orElseThrow()
                      : times.floor(wanted);
              if (Loopback.target(exchange).startsWith("/m/")) {
                time =
                    Instant.ofEpochSecond(Long.parseLong(Loopback.target(exchange).substring(3)));
              } else if (style == 302) {
                Loopback.reply(exchange, 302, "", "Location: /m/" + time.getEpochSecond());
                return;
              }
              if (links) {
                Instant before = times.lower(time);
                Link link =
                    before == null
                        ? memento(time, "first memento")
                        : memento(before, "prev memento");
                exchange.getResponseHeaders().add("Link", LinkFormat.format(link));
              }
              replay(exchange, time, time.equals(time(2012)) ? 503 : 200);
            });
    Resolver resolver = resolver("memento:" + server.base() + "/gate?");

    assertThat(text(resolver, at(2009))).isEqualTo(year(2003));
    assertThat(asked("/gate")).hasSizeLessThan(7).containsOnly("/gate?" + URL);
    assertThat(text(resolver, at(URL, "2009-12-31T23:59:30Z"))).isEqualTo(year(2010));
    assertThat(text(resolver, at(2013))).isEqualTo(year(2010));
    assertThat(notArchived(resolver, at(2000)).earliest()).contains(at(2001));
    assertThat(resolver.history(URL).captures()).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource({"201, true", "202, false"})
  void asksAGateWithoutATimeMapABoundedNumberOfTimes(int mementos, boolean lists)
      throws IOException {
    Instant first = time(2010);
    Instant last = first.plusSeconds(mementos - 1);
    server =
        server(
            exchange -> {
              Instant time = wanted(exchange).isAfter(last) ? last : wanted(exchange);
              List<Link> links =
                  List.of(
                      memento(first, "first memento"),
                      memento(time.minusSeconds(1), "prev memento"),
                      memento(last, "last memento"));
              replay(exchange, time, 200, "Link: " + Link.header(links));
            });
    assertThat(resolver("memento:" + server.base() + "/gate/").history(URL).captures())
        .hasSize(lists ? mementos : 0);
  }

  @Test
  void doesNotFetchAgainTheMementoThatTheGateSent() throws IOException {
    String self = "/20100101000000id_/" + URL;
    server =
        server(
            exchange -> {
              if (Loopback.target(exchange).equals("/map")) {
                Link link =
                    Link.of("/20100101000000/" + URL, "memento").with("datetime", time(2010));
                Loopback.reply(exchange, 200, LinkFormat.format(link));
              } else {
                replay(
                    exchange,
                    time(2010),
                    200,
                    "Content-Location: " + self,
                    "Link: </map>;rel=timemap");
              }
            });
    assertThat(text(resolver("memento:" + server.base() + "/gate?url="), at(2011)))
        .isEqualTo(year(2010));
    assertThat(asked("/")).containsExactly("/gate?url=http%3A%2F%2Fexample.org%2F", "/map");
  }

  @Test
  void usesTheListedAddressWhereTheServerKnowsNoRawOne() throws IOException {
    String address = "/at/20100101000000/" + URL;
    server =
        server(
            exchange -> {
              String target = Loopback.target(exchange);
              if (target.equals(address)) {
                replay(exchange, time(2010), 200);
              } else {
                Loopback.reply(
                    exchange, target.contains("id_") ? 404 : 302, "", "Location: " + address);
              }
            });
    assertThat(text(resolver("memento:" + server.base() + "/gate/"), at(2011)))
        .isEqualTo(year(2010));
  }

  @ParameterizedTest
  @CsvSource({"BASE/opaque", "/memento?20100101000000/http://new.example/", "http://new.example/"})
  void anArchivedRedirectMayPointAtTheTargetOrAtItsMemento(String location) throws IOException {
    server =
        server(
            exchange -> {
              String target = Loopback.target(exchange);
              if (target.equals("/gate/" + URL)) {
                replay(
                    exchange,
                    time(2010),
                    301,
                    "Location: " + location.replace("BASE", server.base()));
              } else {
                replay(exchange, time(2010), 200, "Link: <http://new.example/>; rel=original");
              }
            });
    Found found = found(resolver("memento:" + server.base() + "/gate/"), at(2011));
    assertThat(found.capture().url()).isEqualTo("http://new.example/");
    assertThat(found.redirects()).hasSize(1);
  }
}
