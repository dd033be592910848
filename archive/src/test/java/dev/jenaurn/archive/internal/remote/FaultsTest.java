package dev.jenaurn.archive.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolution.Found;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.ResolverFixture;
import dev.jenaurn.testing.Await;
import dev.jenaurn.testing.Fault;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpMemento;
import dev.jenaurn.testing.MadeUpMemento.Route;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URL;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An archive that goes wrong at each step of a look-up. */
class FaultsTest extends ResolverFixture {
  private static final String BODY = "the whole body of the capture";
  private static final int LARGE = 3 << 20;

  private final MadeUpMemento archive =
      archive().response(URL, year(2008), TEXT, "older").response(URL, year(2010), TEXT, BODY);

  private Resolver through(Route route, ArchiveOptions options) throws IOException {
    return resolver(options, route == Route.INDEX ? archive.waybackSpec() : archive.spec());
  }

  private Resolution.Failed failure(Route route, Fault fault) throws IOException {
    archive.fault(route, fault);
    return failed(through(route, options()), at(2011));
  }

  private static void assertFails(Reason reason, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            ArchiveException.class, e -> assertThat(e.reason()).as("%s", e).isEqualTo(reason));
  }

  private static long readAll(Found found) throws IOException {
    try (Content content = found.open()) {
      return content.body().transferTo(OutputStream.nullOutputStream());
    }
  }

  @ParameterizedTest
  @EnumSource(Route.class)
  void aStallIsATimeout(Route route) throws IOException {
    List<Fault> stalls =
        route == Route.TIMEGATE
            ? List.of(Fault.STALL)
            : List.of(Fault.STALL, Fault.STALL_IN_BODY, Fault.DRIP);
    for (Fault stall : stalls) {
      archive.fault(route, stall);
      Resolver resolver = through(route, options().withTimeout(Duration.ofMillis(250)));
      assertThat(failed(resolver, at(2011)).isTimeout()).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TIMEMAP", "INDEX", "REPLAY"})
  void aBodyThatIsAlwaysCutOffIsAFailure(Route route) throws IOException {
    assertThat(failure(route, Fault.RESET_IN_BODY).isTimeout()).isFalse();
    assertThat(archive.requests(route)).isEqualTo(route == Route.REPLAY ? 6 : 3);
  }

  @ParameterizedTest
  @EnumSource(Route.class)
  void twoPassingFaultsAreRiddenOut(Route route) throws IOException {
    for (Fault fault : List.of(Fault.RESET_IN_BODY, Fault.UNAVAILABLE, Fault.status(429))) {
      archive.fault(route, fault, 2);
      Found found = found(through(route, options()), at(2011));
      assertThat(text(found)).isEqualTo(BODY);
      assertThat(found.failures()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TIMEMAP", "INDEX"})
  void aListingThatEndsInMidRowIsAFailure(Route route) throws IOException {
    Fault shortened =
        (exchange, status, body) ->
            Loopback.reply(exchange, status, Arrays.copyOf(body, body.length - 20));
    assertThat(failure(route, shortened).message()).contains("cut off");
  }

  @Test
  void aTimeMapThatLagsBehindItsTimeGateIsNotBelieved() throws IOException {
    String older = "<" + archive.location(URL, year(2008)) + ">; rel=memento";
    for (Fault fault :
        List.of(
            Fault.status(404),
            Fault.page(200, "<" + URL + ">; rel=original"),
            Fault.page(200, older))) {
      archive.fault(Route.TIMEMAP, fault);
      assertThat(text(resolver(archive.spec()), at(2011))).isEqualTo(BODY);
    }
  }

  @Test
  void aCaptureThatDoesNotPlayStillShowsThatTheContentChanged() throws IOException {
    archive.response(URL, year(2012), TEXT, "older").fault(Route.REPLAY, Fault.status(404), 1);
    Found found = found(resolver(archive.waybackSpec()), at(2011));
    assertThat(text(found)).isEqualTo("older");
    assertThat(found.isBracketed()).isFalse();
  }

  @Test
  void aLargeBodyThatHasBeenReplacedSinceIsNotHandedOut() throws IOException {
    archive.response(URL, year(2012), 200, TEXT, new byte[LARGE]);
    Found found = found(resolver(archive.spec()), at(2013));
    archive.fault(
        Route.REPLAY, Fault.status(302, "Location: " + archive.location(URL, year(2008))), 1);
    assertFails(Reason.DAMAGED, found::open);
  }

  @Test
  void twoDifferentBodiesAreNeverSpliced() throws IOException {
    Thread client = Thread.currentThread();
    Fault cutOffAnother =
        (exchange, status, body) ->
            Fault.RESET_IN_BODY.send(exchange, status, "x".repeat(body.length).getBytes(UTF_8));
    Fault afterItsStartWasRead =
        (exchange, status, body) -> {
          try {
            cutOffAnother.send(exchange, status, body);
          } finally {
            Await.until(
                "the client waits for more",
                () ->
                    Stream.of(client.getStackTrace())
                        .anyMatch(frame -> frame.getClassName().endsWith("TimedBody")));
          }
        };
    archive.fault(Route.REPLAY, afterItsStartWasRead, 1);
    Found found = found(resolver(archive.spec()), at(2011));
    assertThat(text(found)).isEqualTo("older");
    assertThat(found.message()).contains("differently");
  }

  @Test
  void aLargeBodyThatIsCutOffFailsItsReader() throws IOException {
    archive.response(URL, year(2012), 200, TEXT, new byte[LARGE]);
    Found found = found(resolver(archive.spec()), at(2013));
    archive.fault(Route.REPLAY, Fault.RESET_IN_BODY, 1);
    assertThat(readAll(found)).isEqualTo(LARGE);
    archive.fault(Route.REPLAY, Fault.RESET_IN_BODY);
    assertFails(Reason.FAILED, () -> readAll(found));
  }

  @Test
  void aSlowReaderDoesNotUseUpTheArchivesTime() throws Exception {
    archive.response(URL, year(2012), 200, TEXT, new byte[LARGE]);
    Resolver resolver = resolver(options().withTimeout(Duration.ofSeconds(2)), archive.spec());
    try (Content content = found(resolver, at(2013)).open()) {
      long start = System.nanoTime();
      Await.until(
          "the timeout has passed", () -> System.nanoTime() - start > TimeUnit.SECONDS.toNanos(2));
      assertThat(content.body().readAllBytes().length).isEqualTo(LARGE);
    }
  }

  @ParameterizedTest
  @EnumSource(Route.class)
  void aLoopOfTheArchivesOwnIsAFailure(Route route) throws IOException {
    assertThat(failure(route, Fault.LOOP).message()).contains("loop");
    assertThat(archive.requests(route)).isEqualTo(11);
  }

  @Test
  void tenRedirectsOfTheArchivesOwnAreFollowed() throws IOException {
    archive.fault(Route.TIMEGATE, Fault.LOOP, 10).fault(Route.REPLAY, Fault.LOOP, 10);
    assertThat(text(resolver(archive.spec()), at(2011))).isEqualTo(BODY);
  }

  @ParameterizedTest
  @EnumSource(Route.class)
  void aRedirectToAHostThatWasNotNamedIsNotFollowed(Route route) throws IOException {
    Loopback other = server(exchange -> Loopback.reply(exchange, 200, "from elsewhere"));
    assertThat(failure(route, Fault.status(302, "Location: " + other.base() + "/")).message())
        .contains(other.authority(), "allowed hosts");
    assertThat(other.requests()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Route.class)
  void theArchivesOwnPageIsNeitherContentNorAnEmptyListing(Route route) throws IOException {
    assertThat(failure(route, Fault.NOTICE).failures()).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource(Route.class)
  void aRefusalIsBlockedAndIsNotRetried(Route route) throws IOException {
    for (Fault refusal : List.of(Fault.BLOCKED, Fault.status(451))) {
      archive.fault(route, refusal);
      outcome(Resolution.Blocked.class, through(route, options()).resolve(at(2011)));
    }
    assertThat(archive.requests(route)).isEqualTo(2);
  }

  @Test
  void aBodyThatInflatesWithoutEndStopsAtTheLimit() throws IOException {
    archive.fault(Route.REPLAY, Fault.INFLATE);
    Found found = found(resolver(options().withMaxBodyBytes(8 << 20), archive.spec()), at(2011));
    assertFails(Reason.TOO_LARGE, () -> readAll(found));
  }

  @ParameterizedTest
  @EnumSource(names = {"TIMEMAP", "INDEX"})
  void aListingThatInflatesWithoutEndIsAFailure(Route route) throws IOException {
    archive.fault(route, Fault.INFLATE);
    failed(through(route, options().withTimeout(Duration.ofSeconds(1))), at(2011));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aPageOfAListingMayBeAsLargeAsTheLimitAndNoLarger(int over) throws IOException {
    byte[] mebibyte = MadeUpWarc.gzip(" ".repeat(1 << 20).getBytes(UTF_8));
    archive.fault(
        Route.TIMEMAP,
        (exchange, status, body) -> {
          String rest = new String(body, UTF_8) + " ".repeat((1 << 20) - body.length + over);
          List<byte[]> parts = new ArrayList<>(Collections.nCopies(255, mebibyte));
          parts.add(MadeUpWarc.gzip(rest.getBytes(UTF_8)));
          Loopback.reply(exchange, status, MadeUpWarc.join(parts), "Content-Encoding: gzip");
        });
    assertThat(resolver(archive.spec()).resolve(at(2011)))
        .isInstanceOf(over == 0 ? Found.class : Resolution.Failed.class);
  }

  @ParameterizedTest
  @CsvSource({
    "TIMEMAP, 1024, true",
    "TIMEMAP, 1028, false",
    "INDEX, 256, true",
    "INDEX, 257, false"
  })
  @Tag("slow")
  void aListingOfHugeRowsIsHeldOnlyUpToALimit(Route route, int rows, boolean held)
      throws IOException {
    String padding =
        "x".repeat(RemoteArchive.MAX_CHARACTERS / (route == Route.INDEX ? 256 : 1024) - 100);
    String row =
        route == Route.INDEX
            ? "key 20010101000000 http://example.org/%d%s - 200 - 1\n"
            : "</%d%s>; rel=memento; datetime=\"Mon, 01 Jan 2001 00:00:00 GMT\",\n";
    archive.fault(
        route,
        (exchange, status, body) -> {
          exchange.sendResponseHeaders(status, 0);
          for (int i = 0; i < rows; i++) {
            exchange.getResponseBody().write(row.formatted(i, padding).getBytes(UTF_8));
          }
          exchange.getResponseBody().write(body);
        });
    assertThat(through(route, options()).history(URL).failures().toString())
        .contains(held ? "[]" : "too long to hold");
  }

  @Test
  void aBodyMayBeAsLargeAsTheLimitAndNoLarger() throws IOException {
    ArchiveOptions fits = options().withMaxBodyBytes(BODY.length());
    assertThat(text(resolver(fits, archive.spec()), at(2011))).isEqualTo(BODY);
    Found found =
        found(resolver(fits.withMaxBodyBytes(BODY.length() - 1), archive.spec()), at(2011));
    assertFails(Reason.TOO_LARGE, () -> readAll(found));
  }

  @Test
  void aCaptureThatDoesNotPlayOrDecodeYieldsAndSaysSo() throws IOException {
    Fault brokenGzip =
        (exchange, status, body) ->
            Loopback.reply(
                exchange, 200, new byte[] {0x1f, (byte) 0x8b, 8}, "Content-Encoding: gzip");
    for (Fault fault : List.of(Fault.status(404), brokenGzip)) {
      archive.fault(Route.REPLAY, fault, 1);
      Found found = found(resolver(archive.waybackSpec()), at(2011));
      assertThat(text(found)).isEqualTo("older");
      assertThat(found.failures()).extracting(ArchiveException::reason).contains(Reason.DAMAGED);
    }
  }

  @Test
  void aStalledReplayYieldsToTheNextCapture() throws IOException {
    archive.fault(Route.REPLAY, Fault.STALL_IN_BODY, 1);
    Found found =
        found(resolver(options().withTimeout(Duration.ofSeconds(2)), archive.pywbSpec()), at(2011));
    assertThat(text(found)).isEqualTo("older");
    assertThat(found.failures())
        .extracting(ArchiveException::reason)
        .containsExactly(Reason.TIMEOUT);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  @Tag("slow")
  void theThirdStalledReplayIsTheLast(int stalls) throws IOException {
    archive.response(URL, year(2007), TEXT, "third").response(URL, year(2006), TEXT, "fourth");
    archive.fault(Route.REPLAY, Fault.STALL_IN_BODY, stalls);
    Resolver resolver = resolver(options().withTimeout(Duration.ofSeconds(2)), archive.pywbSpec());
    if (stalls == 2) {
      assertThat(text(found(resolver, at(2011)))).isEqualTo("third");
    } else {
      assertThat(failed(resolver, at(2011)).failures()).hasSize(3);
      assertThat(archive.requests(Route.REPLAY)).isEqualTo(3);
    }
  }

  static Stream<Fault> damagedReplays() {
    return Stream.of(
        (exchange, status, body) ->
            Loopback.reply(
                exchange,
                status,
                "the whole",
                "Warning: 299 wayback content truncated by \"length\""),
        (exchange, status, body) -> Loopback.reply(exchange, status, "the whole"));
  }

  @ParameterizedTest
  @MethodSource("damagedReplays")
  void aDamagedBodyIsTakenOnlyOnRequest(Fault damage) throws IOException {
    archive.fault(Route.REPLAY, damage, 1);
    Resolver resolver = resolver(archive.pywbSpec());
    assertThat(text(resolver, at(2011))).isEqualTo("older");
    archive.fault(Route.REPLAY, damage);
    Found found = found(resolver.withAcceptDamaged(true), at(2011));
    assertThat(text(found)).isEqualTo("the whole");
    assertThat(found.isDamaged()).isTrue();
    assertThat(found.message()).contains("taken as it is");
  }

  @Test
  void aDigestIsNotHeldAgainstABodyThatTheArchiveDecoded() throws IOException {
    for (String header : List.of("Content-Encoding: br", "Transfer-Encoding: chunked")) {
      archive.fault(
          Route.REPLAY,
          (exchange, status, body) ->
              Loopback.reply(exchange, status, "decoded", "X-Archive-Orig-" + header));
      assertThat(text(resolver(archive.pywbSpec()), at(2011))).isEqualTo("decoded");
    }
  }

  @Test
  void aReplayOfAnEarlierDateLosesToTheCaptureInBetween() throws IOException {
    archive.response(URL, year(2009), TEXT, "between");
    String earliest = archive.location(URL, year(2008));
    archive.fault(Route.REPLAY, Fault.status(302, "Location: " + earliest), 1);
    Found found = found(resolver(archive.pywbSpec()), at(2011));
    assertThat(text(found)).isEqualTo("between");
    assertThat(found.message()).contains("is replayed as");
  }

  @Test
  void aReplayOfALookAlikeIsNotTheContent() throws IOException {
    archive
        .response(URL + "a", year(2010), TEXT, "mine")
        .response(URL + "A", year(2009), TEXT, "no");
    String lookAlike = archive.location(URL + "A", year(2009));
    archive.fault(Route.REPLAY, Fault.status(302, "Location: " + lookAlike), 1);
    failed(resolver(archive.pywbSpec()), at(URL + "a", year(2011)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "br"})
  void decodesOnceAfterAnEmptyCodingHeader(String coding) throws IOException {
    byte[] coded =
        coding.equals("gzip")
            ? MadeUpWarc.gzip("hello".getBytes(UTF_8))
            : HexFormat.of().parseHex("0b028068656c6c6f03");
    archive.fault(
        Route.REPLAY,
        (exchange, status, body) ->
            Loopback.reply(
                exchange, 200, coded, "Content-Encoding:", "Content-Encoding: " + coding));
    assertThat(text(resolver(archive.spec()), at(2011))).isEqualTo("hello");
  }

  @Test
  void aMementoWhoseDateIsNoDateIsAFailure() throws IOException {
    assertThat(failure(Route.REPLAY, Fault.page(200, "?", "Memento-Datetime: yesterday")).message())
        .contains("yesterday");
  }

  @Test
  void aServerThatHasStoppedIsAFailure() throws IOException {
    archive.close();
    assertThat(failed(resolver(archive.spec()), at(2011)).message())
        .contains("could not be connected to");
  }

  @Test
  void aCaptureThatWasServedInAnothersPlaceIsStillVerified() throws IOException {
    MadeUpMemento lost =
        archive().response(URL, year(2005), TEXT, "kept").response(URL, year(2010), TEXT, "lost");
    lost.fault(Route.REPLAY, Fault.status(302, "Location: /web/20050101000000id_/" + URL), 1);
    Found found = found(resolver(lost.pywbSpec()), at(2011));
    assertThat(text(found)).isEqualTo("kept");
    assertThat(found.isVerified()).isTrue();
  }
}
