package dev.jenaurn.archive.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.ResolverFixture;
import dev.jenaurn.testing.Fault;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpMemento;
import dev.jenaurn.testing.MadeUpMemento.Route;
import java.io.IOException;
import java.net.ProxySelector;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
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
  @ValueSource(strings = {"600", "99999999999999999999", "Thu, 01 Jan 2099 00:00:00 GMT"})
  void aLongRetryAfterKeepsEveryLookUpAway(String value) throws IOException {
    archive.fault(Route.INDEX, Fault.status(503, "Retry-After: " + value), 1);
    Resolver resolver = resolver(archive.waybackSpec());
    assertThat(failed(resolver, at(2011)).message()).containsPattern("left alone for (600|3600) s");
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
    archive.fault(Fault.UNAVAILABLE);
    for (int i = 0; i < 5; i++) {
      assertThat(failed(resolver, at(2011)).message()).doesNotContain("paused");
    }
    assertThat(failed(resolver, at(2011)).message()).contains("paused", "503");
    assertThat(archive.requests()).isEqualTo(10);
  }

  @Test
  void aPauseEnds() throws Exception {
    ArchiveOptions options = options().withRetries(0).withPause(1, Duration.ofMillis(100));
    Resolver resolver = resolver(options, archive.spec());
    archive.fault(Route.TIMEGATE, Fault.UNAVAILABLE, 1);
    failed(resolver, at(2011));
    Thread.sleep(150);
    found(resolver, at(2011));
  }

  @Test
  void keepsToTheRateAndDoesNotQueueBeyondTheTimeout() throws IOException {
    Resolver resolver = resolver(options().withRequestsPerMinute(240), archive.spec());
    assertThat(millisToFind(resolver)).isGreaterThanOrEqualTo(500);

    ArchiveOptions slow = options().withRequestsPerMinute(1).withTimeout(Duration.ofSeconds(10));
    assertThat(failed(resolver(slow, archive.spec()), at(2011)).message())
        .contains("at 1 requests a minute");
  }

  /** No request is made: the limits follow from the address alone. */
  @ParameterizedTest
  @CsvSource({"/cdx/search/cdx, 30", "/web/timemap/link/x, 30", "/web/2014/x, 600"})
  void staysUnderTheInternetArchivesLimitsByDefault(String path, int published) {
    RateLimiter.Limit limit =
        RateLimiter.Limit.of(URI.create("https://web.archive.org" + path), OptionalInt.empty());
    assertThat(limit.holdAfter429()).hasSeconds(60);
    RateLimiter pace = new RateLimiter(limit);
    long now = System.nanoTime();
    List<Long> turns = new ArrayList<>();
    for (long wait; (wait = pace.takeTurn(now, TimeUnit.MINUTES.toNanos(1))) >= 0; ) {
      turns.add(wait);
    }
    assertThat(turns.size()).isBetween(published * 4 / 5, published);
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
}
