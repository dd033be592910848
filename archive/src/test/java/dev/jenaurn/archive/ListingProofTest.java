package dev.jenaurn.archive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.MadeUpCrawl.Oddity;
import dev.jenaurn.archive.MadeUpCrawl.Row;
import dev.jenaurn.archive.QuirkyServer.Quirk;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.Loopback;
import java.io.IOException;
import java.net.URL;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Indexes that cut their pages without a word. */
class ListingProofTest extends ResolverFixture {
  private static final Instant START = Instant.parse(year(2000));
  private static final Set<Quirk> CUTS = Set.of(Quirk.CUTS_PAGES);

  private static List<Row> rows(int count, IntToLongFunction second) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Row(
                    URL,
                    START.plusSeconds(second.applyAsLong(i)),
                    200,
                    "",
                    "made up",
                    Oddity.NONE,
                    i,
                    1))
        .toList();
  }

  private Resolver pywb(QuirkyServer server) throws IOException {
    return resolver("pywb:" + server(server).base() + "/c").withCacheTime(Duration.ZERO);
  }

  private static Duri after(Row row, int seconds) {
    return Duri.of(URL, row.time().plusSeconds(seconds));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 499, 500})
  void upTo500CapturesTakeOneRequestAtTheWaybackMachine(int captures) throws IOException {
    QuirkyServer server = new QuirkyServer(rows(captures, i -> 1000L * i), CUTS);
    Resolver resolver = resolver("wayback:" + server(server).base());
    assertThat(resolver.resolve(at(2024)).failures()).isEmpty();
    assertThat(resolver.history(URL).captures()).hasSize(captures);
    assertThat(server.takeIndexRequests()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "wayback:%s, 2",
    "wayback:%s, 900",
    "pywb:%s/c, 2",
    "pywb:%s/c, 500",
    "pywb:%s/c, 900"
  })
  void aNameBetweenTwoOfTheFirst500TakesOneIndexRequestAndOneReplay(String spec, int captures)
      throws IOException {
    List<Row> rows = rows(captures, i -> 1000L * i);
    Loopback server = server(new QuirkyServer(rows, Set.of()));
    for (int i : new int[] {0, Math.min(captures, 500) / 2 - 1, Math.min(captures, 500) - 2}) {
      int before = server.requests().size();
      Resolution.Found found =
          found(resolver(spec.formatted(server.base())), after(rows.get(i), 100));
      assertThat(found.capture().time()).isEqualTo(rows.get(i).time());
      assertThat(found.isSettled() && found.isBracketed()).isTrue();
      assertThat(server.requests()).hasSize(before + 2);
    }
  }

  @Test
  void anEmbargoIsLookedForOnceTheFirstVisibleCaptureIsOfNoUse() throws IOException {
    List<Row> rows = new ArrayList<>(rows(3, i -> 1000L * i));
    rows.set(1, new Row(URL, rows.get(1).time(), 503, "", "busy", Oddity.NONE, 1, 1));
    Resolver resolver = pywb(new QuirkyServer(rows, Set.of()).withEmbargo(START::equals));
    outcome(Resolution.Blocked.class, resolver.resolve(after(rows.get(1), 100)));
  }

  /** Over 24 years, and within a few days. */
  @ParameterizedTest
  @ValueSource(ints = {1500, 2})
  @Tag("slow")
  void halfAMillionCapturesTakeAtMostEightAtAnyDate(int spacing) throws IOException {
    List<Row> rows = rows(500_000, i -> (long) spacing * i);
    QuirkyServer server = new QuirkyServer(rows, CUTS).withCaps(150_000, 0);
    Resolver resolver =
        resolver("wayback:" + server(server).base())
            .withCacheTime(Duration.ZERO)
            .withTolerance(Duration.ZERO);
    for (int i : new int[] {0, 498, 500, 149_999, 150_500, 300_777, 451_000, 499_999}) {
      assertThat(found(resolver, after(rows.get(i), 1)).capture().time())
          .isEqualTo(rows.get(i).time());
      assertThat(server.takeIndexRequests()).as("row %d", i).isLessThanOrEqualTo(8);
    }
    assertThat(found(resolver, at(2030)).capture().time()).isEqualTo(rows.get(499_999).time());
    assertThat(server.takeIndexRequests()).isLessThanOrEqualTo(8);
  }

  @ParameterizedTest
  @CsvSource({"wayback:%s, 7", "pywb:%s/c, 7", "pywb:%s/c, 2", "'outbackcdx:%s/outback,.', 7"})
  void aHistoryIsWholeThoughPagesEndInsideASecond(String spec, int cap) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Row row : rows(20, i -> i)) {
      for (String url : List.of(URL, "https://example.org/", "http://www.example.org/")) {
        rows.add(new Row(url, row.time(), 200, "", "made up", Oddity.NONE, rows.size(), 1));
      }
    }
    Loopback server = server(new QuirkyServer(rows, CUTS).withCaps(cap, cap));
    History history = resolver(spec.formatted(server.base())).history(URL);
    assertThat(history.failures()).isEmpty();
    assertThat(history.captures()).hasSize(60);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatAnEmbargoLeavesIsFoundAndWhatItHidesIsInDoubt(boolean cuts) throws IOException {
    List<Row> rows = rows(3000, i -> 1000L * i);
    Instant line = rows.get(1500).time();
    Set<Quirk> quirks = cuts ? CUTS : Set.of();
    Resolver early = pywb(new QuirkyServer(rows, quirks).withEmbargo(line::isBefore));
    assertThat(found(early, after(rows.get(1400), 100)).failures()).isEmpty();
    Resolution.Found last = found(early, at(2020));
    assertThat(last.capture().time()).isEqualTo(line);
    assertThat(last.message()).contains("A better capture may exist", "withholds captures");

    Resolver late = pywb(new QuirkyServer(rows, quirks).withEmbargo(line::isAfter));
    assertThat(found(late, after(rows.get(1500), 100)).capture().time()).isEqualTo(line);
    assertThat(found(late, at(2020)).failures()).isEmpty();
    outcome(Resolution.Blocked.class, late.resolve(after(rows.get(700), 100)));
    assertThat(late.history(URL).captures()).hasSize(1500);
  }

  @Test
  void pagesTooShortToGetThereAreAFailure() throws IOException {
    Instant line = START.plusSeconds(2000);
    QuirkyServer server =
        new QuirkyServer(rows(3000, i -> i), CUTS).withCaps(0, 5).withEmbargo(line::isBefore);
    assertThat(failed(pywb(server), at(2020)).message()).contains("cannot be shown to be complete");
  }

  @Test
  void aServerThatIgnoresTheOrderIsNotBelieved() throws IOException {
    String rows =
        "k 20010101000000 %1$s - 200 - 1\nk 20020101000000 %1$s - 200 - 1\n".formatted(URL);
    Loopback server =
        server(
            exchange ->
                Loopback.reply(
                    exchange,
                    200,
                    Loopback.target(exchange).contains("reverse")
                        ? rows.lines().findFirst().orElseThrow() + "\n"
                        : rows));
    assertThat(failed(resolver("pywb:" + server.base()), at(2020)).message())
        .contains("ignores sort=reverse");
  }

  @Test
  void aRefusedQueryIsNoBlockedUrl() throws IOException {
    for (String text :
        List.of("", "AccessControlException: This type of CDX query requires authorization.")) {
      Loopback server = server(exchange -> Loopback.reply(exchange, 403, text));
      assertThat(failed(resolver("wayback:" + server.base()), at(2020)).message())
          .contains("refuses the request");
    }
  }
}
