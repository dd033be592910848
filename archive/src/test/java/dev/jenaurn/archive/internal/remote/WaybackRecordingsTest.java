package dev.jenaurn.archive.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Match;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolution.Found;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.ResolverFixture;
import dev.jenaurn.internal.notation.Timestamps;
import dev.jenaurn.testing.Checkout;
import dev.jenaurn.testing.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The client against replies that the Wayback Machine gave. No recording has both a listing and its
 * replays, so the listings for the replays are made up here.
 */
class WaybackRecordingsTest extends ResolverFixture {
  private static final String BIRDS = "https://www.fws.gov/birds/";

  private Loopback wayback;

  /** Each row is a timestamp and a URL. They are listed as revisits are, without a status. */
  private Resolver replaying(List<String> cassettes, String... rows) throws IOException {
    List<Recording> recordings = new ArrayList<>();
    for (String cassette : cassettes) {
      recordings.addAll(Recording.ofWayback("get_memento" + cassette));
    }
    StringBuilder index = new StringBuilder();
    for (String row : rows) {
      index.append("key ").append(row).append(" warc/revisit - - 1\n");
    }
    return open(
        exchange -> {
          String target = Loopback.target(exchange);
          for (Recording recording : recordings) {
            if (recording.target().equals(target)) {
              recording.send(exchange);
              return;
            }
          }
          Loopback.reply(exchange, target.startsWith("/cdx/") ? 200 : 400, index.toString());
        });
  }

  /** Answers with the first recorded page that reaches over a second past the time asked for. */
  private Resolver listing(String cassette) throws IOException {
    List<Recording> pages = Recording.ofWayback(cassette);
    return open(
        exchange -> {
          String from = Loopback.target(exchange).replaceAll(".*&from=(\\d+).*|.*", "$1");
          pages.stream()
              .filter(
                  page ->
                      from.isEmpty()
                          || page.text()
                              .lines()
                              .anyMatch(
                                  row ->
                                      row.contains(" ")
                                          && Timestamps.parse(row.split(" ", 3)[1])
                                              .filter(
                                                  Timestamps.parse(from)
                                                          .orElseThrow()
                                                          .plusSeconds(1)
                                                      ::isBefore)
                                              .isPresent()))
              .findFirst()
              .orElse(new Recording("", 200, List.of(), ""))
              .send(exchange);
        });
  }

  private Resolver open(Loopback.Handler handler) throws IOException {
    wayback = server(handler);
    return resolver("wayback:" + wayback.base());
  }

  @Test
  void decodesAGzippedMemento() throws IOException {
    Found found = found(replaying(List.of(""), "20171124151315 " + BIRDS), at(BIRDS, year(2018)));
    assertThat(text(found)).contains("Migratory Bird Program", "</html>");
    assertThat(found.capture().mediaType()).contains("text/html");
    assertThat(found.location()).contains(wayback.base() + "/web/20171124151315/" + BIRDS);
  }

  @Test
  void reportsTheUrlReallyServed() throws IOException {
    Resolver resolver =
        replaying(List.of("_returns_memento_with_accurate_url"), "20171124143728 http://fws.gov/");
    assertThat(found(resolver, at("http://fws.gov/", year(2018))).capture().url())
        .isEqualTo("https://www.fws.gov/");
  }

  @Test
  void judgesTheDateReallyServed() throws IOException {
    Resolver resolver =
        replaying(
            List.of("", "_raises_when_memento_is_outside_target_window"),
            "20171101000000 " + BIRDS);
    String between = "2017-11-05T00:00:00Z";
    assertThat(failed(resolver, at(BIRDS, between)).message())
        .contains("is replayed as", "2017-11-24T15:13:15Z");
    Found nearest = found(resolver.withNearest(true), at(BIRDS, between));
    assertThat(nearest.match()).isEqualTo(Match.AFTER);
    assertThat(nearest.location()).contains(wayback.base() + "/web/20171124151315/" + BIRDS);
  }

  @Test
  void followsAnArchivedRedirectWhoseLocationPointsIntoTheArchive() throws IOException {
    String signpost = "https://www.epa.gov/sites/production/files/signpost/cc.html";
    Resolver resolver =
        replaying(
            List.of("_follows_historical_redirects"),
            "20200201020357 http://epa.gov/climatechange",
            "20200201024405 " + signpost);
    Found found = found(resolver, at("http://epa.gov/climatechange", year(2021)));
    assertThat(found.capture().url()).isEqualTo(signpost);
    assertThat(found.redirects())
        .extracting(capture -> capture.time().toString())
        .containsExactly("2020-02-01T02:37:57Z");
  }

  @Test
  void followsALocationThatIsOnlyAPathToAnArchived404() throws IOException {
    String from = "https://www.whitehouse.gov/administration/eop/ostp/about/student/faqs";
    String to = "https://www.whitehouse.gov/ostp/about/student/faqs";
    Resolver resolver =
        replaying(
            List.of("_with_path_based_redirects"),
            "20201027215555 " + from,
            "20201027220743 " + to);
    assertThat(
            outcome(Resolution.Gone.class, resolver.resolve(at(from, year(2021)))).capture().url())
        .isEqualTo(to);
  }

  @Test
  void seesALoopThoughTheOriginalLinkIsEscapedAsHtml() throws IOException {
    String article = "https://link.springer.com/article/10.1007/s00382-012-1331-2";
    String login =
        "https://idp.springer.com/authorize?response_type=cookie&client_id=springerlink&redirect_uri="
            + article;
    Resolver resolver =
        replaying(
            List.of("_raises_for_mementos_that_redirect_in_a_loop"),
            "20200925075402 " + article,
            "20200925075411 " + login);
    assertThat(failed(resolver, at(article, year(2021))).message()).contains("form a loop");
  }

  @Test
  void anArchived429IsNeitherRetriedNorAFailure() throws IOException {
    String url = "http://www.reddit.com/r/PokemonGiveaway";
    Resolver resolver =
        replaying(List.of("_works_on_archived_rate_limit_responses"), "20150129034904 " + url);
    assertThat(notArchived(resolver, at(url, year(2016))).message()).contains("an archived 429");
    assertThat(wayback.requests()).hasSize(2);
  }

  @Test
  void theNoticeOfAnExclusionIsBlockedThoughItIsA200() throws IOException {
    String url = "https://nationalpost.com/health/";
    Resolver resolver = replaying(List.of("_raises_blocked_error"), "20170929002712 " + url);
    outcome(Resolution.Blocked.class, resolver.resolve(at(url, year(2018))));
  }

  @Test
  void aListedCaptureThatDoesNotPlayIsNeitherGoneNorNotArchived() throws IOException {
    String url = "https://this-is-not-real-url.whatever/";
    Resolver resolver = replaying(List.of("_raises_no_memento_error"), "20170929002712 " + url);
    assertThat(failed(resolver, at(url, year(2018))).message()).contains("is listed, but");
  }

  @Test
  void aBlockedListingIsBlocked() throws IOException {
    Resolver resolver = listing("search_raises_for_blocked_urls");
    outcome(
        Resolution.Blocked.class,
        resolver.resolve(at("https://nationalpost.com/health", year(2020))));
  }

  @Test
  void countsRepeatedRowsOnce() throws IOException {
    assertThat(listing("search").history("http://nasa.gov/").captures())
        .extracting(capture -> capture.time().toString())
        .containsExactly("1996-12-31T23:58:47Z");
  }

  @Test
  void readsEveryPageOfAListing() throws IOException {
    List<Capture> captures = listing("search_multipage").history("http://cnn.com/").captures();
    assertThat(wayback.requests()).hasSameSizeAs(Recording.ofWayback("search_multipage"));
    assertThat(captures.get(0).time()).isEqualTo("2001-04-10T21:39:30Z");
    assertThat(captures.get(captures.size() - 1).time()).isAfter("2001-05-09T00:00:00Z");
  }

  @Test
  void keepsRevisitsAndCapturesThatShareASecond() throws IOException {
    List<Capture> captures = listing("search_with_date").history("http://dw.com/").captures();
    assertThat(captures).hasSizeGreaterThan(2000);
    assertThat(captures.subList(0, 2))
        .allMatch(capture -> capture.status().isEmpty() && capture.digest().isPresent())
        .extracting(Capture::url)
        .containsExactly("http://www.dw.com/", "https://www.dw.com/");
  }

  @Test
  void aBadDateOrLengthCostsNoOtherRow() throws IOException {
    String rows =
        Files.readString(Checkout.shared("data/wayback-recordings/bad_timestamp_cdx.txt"))
            + Files.readString(Checkout.shared("data/wayback-recordings/zero_length_cdx.txt"));
    Resolver resolver = open(exchange -> Loopback.reply(exchange, 200, rows));
    assertThat(resolver.history("http://usatoday.com/2000/century/tech/004.htm").captures())
        .hasSize(2);
    assertThat(resolver.history("http://cnn.com/").captures()).hasSize(5);
  }
}
