package dev.jenaurn.archive.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.ResolverFixture;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpMemento;
import java.io.IOException;
import java.net.URL;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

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
