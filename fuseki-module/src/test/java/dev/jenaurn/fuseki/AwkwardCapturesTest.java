package dev.jenaurn.fuseki;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.archive.internal.format.LinkFormat;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.MadeUpMemento;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Twins, damage and other clients' spellings, in a made-up crawl. */
class AwkwardCapturesTest {
  private static final String DATE = "2020-01-01T00:00:00Z";
  private static final String CUT = "urn:duri:2021:http://moss.example/cut";

  @TempDir Path folder;

  private Embedded serve(String settings) throws IOException {
    new MadeUpWarc()
        .response("http://moss.example/", DATE, "text/plain", "http")
        .response("https://moss.example/", DATE, "text/plain", "https")
        .response("http://moss.example/a%20b?c=%26&d", DATE, "text/plain", "query")
        .response("http://moss.example/q?a;b=%3B", DATE, "text/plain", "semicolon")
        .response("http://moss.example/r;s", DATE, 404, "text/plain", "no such")
        .response("http://[2001:db8::1]/", DATE, "text/plain", "IPv6")
        .response("http://moss.example/cut", DATE, "text/plain", "a par")
        .field("WARC-Truncated", "length")
        .response("http://moss.example/gone", DATE, 404, "text/plain", "no")
        .field("WARC-Truncated", "length")
        .write(folder.resolve("a.warc"));
    return Embedded.start(
        ResolverConfig.defaults(),
        folder,
        "[] a res:Resolver ; res:archive <a.warc> ; " + settings + " .");
  }

  private static Reply follow(Client client, String route) {
    Reply reply = client.get(route);
    return reply.status() == 302
        ? follow(client, reply.location().substring(client.base().length()))
        : reply;
  }

  @ParameterizedTest
  @CsvSource({
    "timegate?http://moss.example/, http",
    "timegate?https://moss.example/, https",
    "memento?20200101000000/http://moss.example/, http",
    "memento?20200101000000/https://moss.example/, https",
    "timegate?/https://moss.example/, https",
    "timegate?20200101000000id_/http://moss.example/r%3Bs, no such",
    "timegate?http%3A//moss.example/a%2520b%3Fc%3D%2526%26d, query",
    "timegate?20200101000000id_/https%3A//moss.example/, https",
    "timegate?http://%5B2001:db8::1%5D/, IPv6",
  })
  void eachSpellingOfARequestGetsItsOwnCapture(String route, String body) throws IOException {
    try (Embedded server = serve("")) {
      assertThat(follow(server.client(), route).text()).isEqualTo(body);
    }
  }

  @Test
  void eachTwinInATimeMapIsServedAsItself() throws IOException {
    try (Embedded server = serve("")) {
      Client client = server.client();
      String map = client.get("timemap?http://moss.example/").text();
      assertThat(
              LinkFormat.parse(map).stream()
                  .filter(link -> link.hasRel("memento"))
                  .map(
                      link ->
                          follow(client, link.target().substring(client.base().length())).text()))
          .containsExactlyInAnyOrder("http", "https");
      assertThat(client.get("timemap?/http://moss.example/").text()).isEqualTo(map);
      assertThat(client.get("timegate?timemap/link/http%3A//moss.example/").text()).isEqualTo(map);
    }
  }

  @Test
  void aDamagedPageIsRefusedButADamagedErrorKeepsItsStatus() throws IOException {
    try (Embedded server = serve("")) {
      Client client = server.client();
      assertThat(client.get("N2R?" + CUT).status()).isEqualTo(502);
      assertThat(client.get("memento?20200101000000/http://moss.example/cut").status())
          .isEqualTo(502);
      assertThat(client.get("N2R?urn:duri:2021:http://moss.example/gone").status()).isEqualTo(410);
      assertThat(follow(client, "timegate?http://moss.example/gone").status()).isEqualTo(404);
    }
  }

  @Test
  void anAcceptedDamagedCaptureIsMarkedEverywhere() throws IOException {
    try (Embedded server = serve("res:acceptDamaged true")) {
      Client client = server.client();
      for (String route : List.of("N2R?" + CUT, "memento?20200101000000/http://moss.example/cut")) {
        assertThat(client.get(route).text()).isEqualTo("a par");
        assertThat(client.get(route).header("Warning")).startsWith("299").contains("damaged");
      }
      assertThat(client.get("N2C.json?" + CUT).json().get("damaged").getAsBoolean()).isTrue();
      assertThat(client.get("?q=" + CUT).html().select(".found .tag.warn").text())
          .isEqualTo("not verified damaged");
      assertThat(client.get("N2R?" + CUT).header("URN-Verified")).isEqualTo("false");
      assertThat(client.get("N2R?urn:duri:2021:http://moss.example/").header("Warning")).isEmpty();
    }
  }

  @Test
  void aDatasetsContextCanAcceptDamage() throws IOException {
    Path warc =
        new MadeUpWarc()
            .response("http://moss.example/cut", DATE, "text/turtle", "[] a 1 .")
            .field("WARC-Truncated", "length")
            .response("http://moss.example/gone", DATE, 404, "text/plain", "no")
            .field("WARC-Truncated", "length")
            .write(folder.resolve("b.warc"));
    DatasetGraph data = DatasetGraphFactory.create();
    try (Resolver resolver = Resolver.of(warc.toString())) {
      ArchiveSettings.set(data, resolver);
      String query = "ASK { SERVICE <" + CUT + "> { ?s a 1 } }";
      assertThatThrownBy(() -> QueryExec.dataset(data).query(query).ask())
          .hasMessageContaining("cut the body off");
      assertThat(
              QueryExec.dataset(data)
                  .query("ASK { <urn:duri:2021:http://moss.example/gone> <urn:capture> (?where) }")
                  .ask())
          .isFalse();
      data.getContext().set(ArchiveSettings.ACCEPT_DAMAGED, "true");
      assertThat(QueryExec.dataset(data).query(query).ask()).isTrue();
    }
  }

  @Test
  void aServerWithACacheFolderAnswersAfterARestartWithoutItsArchive() throws IOException {
    String config;
    String route = "N2R?urn:duri:2015:http://moss.example/";
    try (MadeUpMemento archive =
        MadeUpMemento.start()
            .response("http://moss.example/", "2010-01-01T00:00:00Z", "text/plain", "old")
            .response("http://moss.example/", DATE, "text/plain", "new")) {
      config =
          "[] a res:Resolver ; res:archive '%s' ; res:cacheFolder <cache> ; res:maxCacheBytes 1000000 ."
              .formatted(archive.spec());
      try (Embedded server = Embedded.start(ResolverConfig.defaults(), folder, config)) {
        assertThat(server.client().get(route).text()).isEqualTo("old");
      }
    }
    try (Embedded server = Embedded.start(ResolverConfig.defaults(), folder, config)) {
      assertThat(server.client().get(route).text()).isEqualTo("old");
    }
    assertThatThrownBy(() -> serve("res:maxCacheBytes 5"))
        .hasMessageContaining("it needs cacheFolder");
  }

  @Test
  void aSoundCaptureIsVerifiedEverywhere() throws IOException {
    try (Embedded server = serve("")) {
      Client client = server.client();
      String name = "urn:duri:2021:http://moss.example/";
      for (String route :
          List.of("N2L?" + name, "N2R?" + name, "memento?20200101000000/http://moss.example/")) {
        assertThat(client.get(route).header("URN-Verified")).isEqualTo("true");
      }
      assertThat(client.get("N2C.json?" + name).json().get("verified").getAsBoolean()).isTrue();
      assertThat(client.get("?q=" + name).html().select(".found .tag.good").eachText())
          .contains("verified");
    }
  }

  @ParameterizedTest
  @CsvSource({"http://moss.example/q?a;b=%3B, semicolon", "http://moss.example/r;s, no such"})
  void noAddressOfOursInALinkHasASemicolon(String url, String body) throws IOException {
    try (Embedded server = serve("")) {
      Client client = server.client();
      List<Link> links = Link.parse(client.get("timemap?" + url).text());
      assertThat(links).hasSize(4).noneMatch(link -> link.target().contains(";"));
      for (Link link : links.subList(2, 4)) {
        assertThat(follow(client, link.target().substring(client.base().length())).text())
            .isEqualTo(body);
      }
      try (Resolver own = Resolver.of("memento:" + client.base() + "timegate?")) {
        Resolution outcome = own.resolve(Duri.of(url, Instant.parse(DATE)));
        assertThat(((Resolution.Captured) outcome).capture().url()).isEqualTo(url);
      }
    }
  }
}
