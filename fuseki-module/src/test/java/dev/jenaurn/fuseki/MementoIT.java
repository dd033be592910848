package dev.jenaurn.fuseki;

import static dev.jenaurn.fuseki.Story.DURI;
import static dev.jenaurn.fuseki.Story.HOME;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.format.LinkFormat;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MementoIT extends OnEveryServer {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Sun, 27 Jan 2013 00:00:00 GMT | 20110601120034",
        "Wed, 01 Jun 2011 12:00:00 GMT | 20110601120034",
        "Mon, 01 Jan 1990 00:00:00 GMT | 20090312080034",
        "Fri, 01 Jan 2100 00:00:00 GMT | 20160930120036",
      })
  void theTimeGateChoosesAsADuriDoesOrElseTheFirst(String wanted, String captured) {
    Reply reply = client.get("timegate?" + HOME, "Accept-Datetime: " + wanted);
    assertThat(reply.status()).isEqualTo(302);
    assertThat(reply.location()).isEqualTo(client.base() + "N2R?urn:duri:" + captured + ":" + HOME);
    assertThat(reply.header("Vary")).contains("accept-datetime");
    assertThat(reply.header("Memento-Datetime")).isEmpty();
    assertThat(reply.link("original")).isEqualTo(HOME);
  }

  @Test
  void theTimeGateChoosesTheNewestWithoutADateAndRefusesABadOne() {
    assertThat(client.get("timegate?" + HOME).location()).contains("20160930");
    assertThat(client.get("timegate?" + HOME, "Accept-Datetime: yesterday").status())
        .isEqualTo(400);
    assertThat(client.get("timegate?http://nowhere.example/").status()).isEqualTo(404);
  }

  @Test
  void theTimeMapListsEveryMemento() {
    Reply reply = client.get("timemap?" + HOME);
    assertThat(reply.type()).isEqualTo("application/link-format");
    assertThat(LinkFormat.parse(reply.text()))
        .extracting(link -> link.parameter("rel").orElseThrow())
        .containsExactly(
            "original", "self", "timegate", "first memento", "memento", "memento", "last memento");
  }

  @Test
  void anArchivedRedirectOrErrorKeepsItsStatusAndStaysInTheArchive() {
    Reply redirect = follow(client.get("timegate?" + HOME + "old"));
    assertThat(redirect.status()).isEqualTo(301);
    assertThat(redirect.header("Memento-Datetime")).isEqualTo("Wed, 01 Jun 2011 12:00:05 GMT");
    assertThat(follow(follow(redirect)).text()).isEqualTo(Story.page("Harbour Society"));

    Reply gone = follow(client.get("timegate?" + HOME + "news"));
    assertThat(gone.status()).isEqualTo(404);
    assertThat(gone.text()).isEqualTo("no news");
    assertThat(gone.header("Content-Security-Policy")).startsWith("sandbox");
  }

  @Test
  void ourOwnClientCanUseThisServerAsItsArchive() throws IOException {
    try (Resolver resolver = Resolver.of("memento:" + client.base() + "timegate?")) {
      assertThat(body(resolver, DURI)).isEqualTo(Story.page("Harbour Society"));
      assertThat(body(resolver, DURI + "old")).isEqualTo(Story.page("Harbour Society"));
      assertThat(body(resolver, DURI + "%3Fa=1%26b=%252F+c")).isEqualTo("a query");
      assertThat(resolver.resolve(Duri.parse(DURI + "news"))).isInstanceOf(Resolution.Gone.class);
      assertThat(resolver.resolve(Duri.parse("urn:duri:2001:" + HOME)))
          .isInstanceOf(Resolution.NotArchived.class);
      assertThat(resolver.history(HOME).captures()).hasSize(4);
    }
  }

  private Reply follow(Reply redirect) {
    assertThat(redirect.location()).startsWith(client.base());
    return client.get(redirect.location().substring(client.base().length()));
  }

  private static String body(Resolver resolver, String name) throws IOException {
    Resolution outcome = resolver.resolve(Duri.parse(name));
    assertThat(outcome).isInstanceOf(Resolution.Found.class);
    try (Content content = ((Resolution.Found) outcome).open()) {
      return new String(content.body().readAllBytes(), UTF_8);
    }
  }
}
