package dev.jenaurn.archive.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.History;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.ResolverFixture;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpMemento;
import dev.jenaurn.testing.MadeUpMemento.Route;
import java.io.IOException;
import java.net.URL;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The queries that an index is sent. */
class CdxArchiveTest extends ResolverFixture {
  private final MadeUpMemento archive = archive();

  private void addCaptures(int from, int count) {
    for (int i = from; i < count; i++) {
      archive.response(URL, Instant.parse(year(2010)).plusSeconds(i).toString(), TEXT, "");
    }
  }

  private List<String> queries() {
    return archive.server().requests().stream()
        .map(Loopback.Request::target)
        .filter(target -> target.contains("cdx?"))
        .map(target -> target.replaceFirst(".*url=[^&]*&", ""))
        .toList();
  }

  @Test
  void asksEachServerForTheLastRowsInItsOwnWay() throws IOException {
    addCaptures(0, 600);
    found(resolver(archive.waybackSpec()), at(2011));
    found(resolver(archive.pywbSpec()), at(2011));
    assertThat(queries())
        .contains(
            "from=20101201235959&to=20110101000001&limit=-501",
            "from=20110101000000&limit=501&showResumeKey=true",
            "from=20100101000819&to=20110101000001&sort=reverse&limit=501&output=json&allowFuzzy=false");
  }

  @Test
  void aStarInAUrlIsNoWildcard() throws IOException {
    notArchived(resolver(archive.pywbSpec()), at(URL + "*", year(2011)));
    assertThat(queries()).isNotEmpty().allMatch(query -> query.contains("matchType=exact"));
  }

  @Test
  @Tag("slow")
  void aHistoryHasABoundAndANameStillResolvesBeyondIt() throws IOException {
    addCaptures(0, RemoteArchive.MAX_CAPTURES);
    Resolver resolver = resolver(archive.waybackSpec()).withCacheTime(Duration.ZERO);
    assertThat(resolver.history(URL).captures().size()).isEqualTo(RemoteArchive.MAX_CAPTURES);
    archive.response(URL, year(2011), TEXT, "one more");
    assertThat(resolver.history(URL).failures().toString()).contains("more than 100000");
    assertThat(text(resolver, at(2012))).isEqualTo("one more");
  }

  /**
   * The limit counts pages. Pages of two rows cost one request more, as one is asked for again when
   * the server turns out to include its bounds.
   */
  @ParameterizedTest
  @CsvSource({"3, 197, 100", "2, 99, 101"})
  void aHundredPagesAreReadAroundAnInstantAndNoMore(int pageRows, int reached, int requests)
      throws IOException {
    addCaptures(0, 300);
    archive.fault(
        Route.INDEX,
        (exchange, status, body) ->
            Loopback.reply(
                exchange,
                status,
                new String(body, UTF_8).lines().limit(pageRows).collect(joining("\n", "", "\n"))));
    Instant before = Instant.parse(year(2009));

    History within = resolver(archive.pywbSpec()).history(URL, before, reached);
    assertThat(within.failures()).isEmpty();
    assertThat(within.captures()).hasSize(reached);
    assertThat(archive.requests(Route.INDEX)).isEqualTo(requests);

    History past = resolver(archive.pywbSpec()).history(URL, before, reached + 1);
    assertThat(past.failures()).singleElement().asString().contains("its pages are too short");
    assertThat(past.captures()).isEmpty();
    assertThat(archive.requests(Route.INDEX)).isEqualTo(2 * requests);
  }

  @Test
  void pagesThatGoRoundAreAFailure() throws IOException {
    String page = "key 20100101000000 " + URL + " text/html 200 - 1\n\nagain\n";
    Loopback server = server(exchange -> Loopback.reply(exchange, 200, page));
    assertThat(failed(resolver("wayback:" + server.base()), at(2011)).message())
        .contains("do not get past");
  }

  @Test
  void anOldPywbSaysNoCapturesWithA404() throws IOException {
    String message = "{\"message\": \"No Captures found for: example.org\"}";
    Loopback server = server(exchange -> Loopback.reply(exchange, 404, message));
    notArchived(resolver("pywb:" + server.base() + "/demo"), at(2011));
  }
}
