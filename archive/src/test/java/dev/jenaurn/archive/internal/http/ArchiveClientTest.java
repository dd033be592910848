package dev.jenaurn.archive.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.ResolverFixture;
import dev.jenaurn.archive.internal.rate.RateLimiter;
import dev.jenaurn.testing.Await;
import dev.jenaurn.testing.Fault;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpMemento;
import dev.jenaurn.testing.MadeUpMemento.Route;
import java.io.IOException;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URL;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How archives are spared, and where requests and credentials may go. */
class ArchiveClientTest extends ResolverFixture {
  private final MadeUpMemento archive = archive().response(URL, year(2010), TEXT, "page");

  private static long millisToFind(Resolver resolver) {
    long start = System.nanoTime();
    found(resolver, at(2011));
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
  }

  private static List<String> sent(Loopback server, String header) {
    return server.requests().stream().map(request -> request.headers().getFirst(header)).toList();
  }

  @ParameterizedTest
  @CsvSource({"503, 0, 1", "503, 3, 4", "599, 1, 2", "400, 3, 1", "401, 3, 1", "501, 3, 1"})
  void retriesOnlyPassingFaults(int status, int retries, int requests) throws IOException {
    archive.fault(Fault.status(status));
    Resolver resolver = resolver(options().withRetries(retries), archive.spec());
    assertThat(failed(resolver, at(2011)).message()).contains("answered " + status);
    assertThat(archive.requests()).isEqualTo(requests);
  }

  @Test
  void waitsTwiceAsLongBeforeEachRetry() throws IOException {
    archive.fault(Route.INDEX, Fault.UNAVAILABLE, 2);
    ArchiveOptions options = options().withBackoff(Duration.ofMillis(150));
    assertThat(millisToFind(resolver(options, archive.waybackSpec()))).isGreaterThanOrEqualTo(450);
  }

  @Test
  void waitsAsLongAsRetryAfterSays() throws IOException {
    archive.fault(Route.INDEX, Fault.status(429, "Retry-After: 1"), 1);
    assertThat(millisToFind(resolver(archive.waybackSpec()))).isGreaterThanOrEqualTo(1000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1000", "99999999999999999999", "Thu, 01 Jan 2099 00:00:00 GMT"})
  void aRestLongerThanThePatienceKeepsEveryLookUpAway(String value) throws IOException {
    archive.fault(Route.INDEX, Fault.status(503, "Retry-After: " + value), 1);
    Resolver resolver = resolver(archive.waybackSpec());
    assertThat(failed(resolver, at(2011)).message())
        .containsPattern("left alone for (1000|3600) s");
    assertThat(failed(resolver, at(URL + "b", year(2011))).message()).contains("left alone");
    assertThat(archive.requests()).isEqualTo(1);
  }

  @Test
  void anArchived429CausesNoWait() throws IOException {
    archive.response(URL + "b", year(2010), 429, TEXT, "slow down");
    archive.fault(
        Route.REPLAY,
        (exchange, status, body) -> Loopback.reply(exchange, status, body, "Retry-After: 600"));
    Resolver resolver = resolver(options().withPause(1, Duration.ofHours(1)), archive.spec());
    notArchived(resolver, at(URL + "b", year(2011)));
    found(resolver, at(2011));
    assertThat(archive.requests(Route.REPLAY)).isEqualTo(2);
  }

  @Test
  void pausesAnArchiveAfterFiveFailuresInARow() throws IOException {
    Resolver resolver = resolver(options().withRetries(0), archive.spec());
    archive.fault(Route.TIMEGATE, Fault.UNAVAILABLE, 4);
    for (int i = 0; i < 4; i++) {
      failed(resolver, at(2011));
    }
    notArchived(resolver, at(URL + "b", year(2011)));
    int before = archive.requests();
    archive.fault(Fault.UNAVAILABLE);
    for (int i = 0; i < 5; i++) {
      assertThat(failed(resolver, at(2011)).message()).doesNotContain("paused");
    }
    assertThat(failed(resolver, at(2011)).message()).contains("paused", "503");
    assertThat(archive.requests()).isEqualTo(before + 5);
  }

  @Test
  void aPauseEnds() throws Exception {
    ArchiveOptions options = options().withRetries(0).withPause(1, Duration.ofMillis(100));
    Resolver resolver = resolver(options, archive.spec());
    archive.fault(Route.TIMEGATE, Fault.UNAVAILABLE, 1);
    failed(resolver, at(2011));
    Await.until("the pause ends", () -> resolver.resolve(at(2011)) instanceof Resolution.Found);
    assertThat(archive.requests(Route.TIMEGATE)).isEqualTo(2);
  }

  @Test
  void waitingForATurnDoesNotUseUpTheTimeout() throws IOException {
    ArchiveOptions options = options().withRequestsPerMinute(40).withTimeout(Duration.ofSeconds(2));
    assertThat(millisToFind(resolver(options, archive.spec()))).isGreaterThanOrEqualTo(3000);
  }

  @Test
  void anImpatientCallerIsToldWhenToComeBack() throws IOException {
    Resolver resolver =
        resolver(options().withRequestsPerMinute(1), archive.spec())
            .withPatience(Duration.ofSeconds(3));
    assertThat(failed(resolver, at(2011)).failures().get(0).retryAfter().orElseThrow())
        .isBetween(Duration.ofSeconds(3), Duration.ofMinutes(1));
  }

  @Test
  void manyNamesGetPastAServerThatRefusesMostRequests() throws Exception {
    AtomicInteger requests = new AtomicInteger();
    archive.fault(
        Route.INDEX,
        (exchange, status, body) ->
            Loopback.reply(exchange, requests.incrementAndGet() % 4 == 0 ? status : 429, body));
    Resolver resolver = resolver(archive.waybackSpec());
    assertThat(
            IntStream.range(0, 200)
                .parallel()
                .mapToObj(i -> resolver.resolve(at(URL + i, year(2011)))))
        .allMatch(Resolution.NotArchived.class::isInstance);
  }

  /** No request is made: the limits follow from the address alone. */
  @ParameterizedTest
  @CsvSource({
    "web.archive.org/cdx/search/cdx, 24",
    "web.archive.org/web/timemap/link/x, 24",
    "web.archive.org/web/2014/http://x/cdx/, 480",
    "arquivo.pt/wayback/cdx, 120",
    "arquivo.pt/wayback/2014/x, 190",
    "archive.ph/timemap/x, 6",
    "perma.cc/timegate/x, 30",
    "wayback.archive-it.org/all/x, 30",
    "www.webarchive.org.uk/wayback/archive/cdx, 30",
    "webarchive-beta.loc.gov/x, 10",
    "memgator.cs.odu.edu/timegate/x, 30"
  })
  void eachPublicArchiveHasASafeRate(String address, int perMinute) {
    URI uri = URI.create("https://" + address);
    assertThat(new ArchiveClient("a", List.of(uri), options()).limiters(uri))
        .extracting(RateLimiter::perMinute)
        .containsExactly(perMinute);
  }

  @Test
  void aChosenRateReplacesTheDefaultExceptWhereABanIsForGood() {
    ArchiveClient client = new ArchiveClient("a", List.of(), options().withRequestsPerMinute(999));
    assertThat(client.limiters(URI.create("https://web.archive.org/cdx/")))
        .extracting(RateLimiter::perMinute)
        .containsExactly(999);
    assertThat(client.limiters(URI.create("https://arquivo.pt/wayback/cdx")))
        .extracting(RateLimiter::perMinute)
        .containsExactly(999, 120);
  }

  @Test
  void aBurstStaysWithinWhatTheInternetArchiveAllowsInAMinute() {
    RateLimiter limiter = new RateLimiter(24, 6);
    long now = System.nanoTime();
    long minute = TimeUnit.MINUTES.toNanos(1) - 1;
    assertThat(IntStream.range(0, 99).filter(i -> limiter.takeTurn(now, minute) <= minute).count())
        .isEqualTo(29);
  }

  @Test
  void sendsTheAuthorizationToTheArchiveAloneAndShowsItNowhere() throws IOException {
    Loopback front =
        server(
            exchange ->
                Loopback.reply(
                    exchange, 307, "", "Location: " + archive.base() + Loopback.target(exchange)));
    ArchiveOptions options =
        options()
            .withAuthorization("Bearer made-up")
            .withUserAgent("my-library/1.0")
            .withAllowedHosts(List.of(archive.server().authority()));
    found(resolver(options, "wayback:" + front.base()), at(2011));
    assertThat(sent(front, "Authorization")).containsOnly("Bearer made-up");
    assertThat(sent(archive.server(), "Authorization")).containsOnlyNulls();
    assertThat(sent(archive.server(), "User-Agent")).containsOnly("my-library/1.0");
  }

  @Test
  void aPasswordInTheAddressBecomesTheAuthorizationAndIsNotShown() throws IOException {
    Resolver resolver = resolver(archive.spec().replace("//", "//me:se%40cret@"));
    Resolution.Found found = found(resolver, at(2011));
    assertThat(sent(archive.server(), "Authorization")).containsOnly("Basic bWU6c2VAY3JldA==");
    assertThat(sent(archive.server(), "User-Agent"))
        .allMatch(agent -> agent.startsWith("jena-urn"));
    archive.fault(Fault.status(401));
    Resolution.Failed failed = failed(resolver, at(URL + "b", year(2011)));
    assertThat(failed.message()).contains("authorization");
    assertThat(found.message() + found.location() + failed.message()).doesNotContain("cret");
  }

  @Test
  void goesThroughTheProxy() throws IOException {
    Loopback proxy = server(exchange -> Loopback.reply(exchange, 404, ""));
    notArchived(
        resolver(options().withProxy(ProxySelector.of(proxy.address())), archive.spec()), at(2011));
    assertThat(proxy.requests().get(0).target()).isEqualTo(archive.base() + "/timegate/" + URL);
    assertThat(archive.requests()).isZero();
  }

  /** No request is made. */
  @ParameterizedTest
  @CsvSource({
    "https://OWN.example/x, true",
    "http://own.example/x, true",
    "https://own.example:8443/, false",
    "https://sub.own.example/, false",
    "https://own.example.other.example/, false",
    "https://own.example@other.example/, false",
    "https://other.example\\@own.example:1/, false",
    "ftp://own.example/, false",
    "https://listed.example/, true",
    "http://listed.example:8080/, false",
    "http://port.example:8080/, true",
    "http://port.example/, false"
  })
  void allowsOnlyTheHostsThatWereNamed(String address, boolean allowed) {
    ArchiveOptions options =
        options().withAllowedHosts(List.of(" Listed.example", "port.example:8080"));
    ArchiveClient http =
        new ArchiveClient("a", List.of(URI.create("https://own.example/")), options);
    assertThat(http.allows(address)).isEqualTo(allowed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Retry-After: 0", "No-Time: given"})
  void restsGrowUntilThePatienceIsUsedUp(String header) throws IOException {
    archive.fault(Route.INDEX, Fault.status(429, header), 9);
    assertThat(millisToFind(resolver(archive.waybackSpec()))).isGreaterThanOrEqualTo(511);
    archive.fault(Route.INDEX, Fault.status(429, header));
    Resolver impatient = resolver(archive.waybackSpec()).withPatience(Duration.ofMillis(100));
    assertThat(failed(impatient, at(2011)).message())
        .contains("answered 429, and must be left alone for");
  }

  @Test
  void aLongWaitIsToldBeforeItBegins() throws IOException {
    archive.fault(Route.INDEX, Fault.status(429, "Retry-After: 600"));
    List<String> told = new ArrayList<>();
    ArchiveOptions options =
        options()
            .withWarnings(
                why -> {
                  told.add(why);
                  Thread.currentThread().interrupt();
                });
    failed(resolver(options, archive.waybackSpec()), at(2011));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(told)
        .containsExactly("waiting 10 minutes for " + archive.base() + ", which answered 429");
  }
}
