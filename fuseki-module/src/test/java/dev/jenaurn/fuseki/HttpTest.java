package dev.jenaurn.fuseki;

import static dev.jenaurn.fuseki.Story.CAPTURE;
import static dev.jenaurn.fuseki.Story.DURI;
import static dev.jenaurn.fuseki.Story.FDC;
import static dev.jenaurn.fuseki.Story.HOME;
import static dev.jenaurn.fuseki.Story.ISBN;
import static dev.jenaurn.fuseki.Story.TDB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.internal.format.Urc0;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HttpTest {
  @TempDir static Path folder;
  private static Embedded server;
  private static Client client;

  @BeforeAll
  static void start() throws IOException {
    server =
        Embedded.start(
            ResolverConfig.defaults(),
            Story.write(folder),
            """
            [] a fuseki:Server ; fuseki:contextPath "/names" .
            [] a res:Resolver ; res:archive <warcs> ; res:dataset "ds" .
            [] a fuseki:Service ; fuseki:name "ds" ; fuseki:endpoint [ fuseki:operation fuseki:query ] ;
               fuseki:dataset [ a ja:MemoryDataset ; ja:data <names.trig> ] .
            """);
    client = server.client();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "N2Ls | */* | text/uri-list",
        "N2Ls | text/urc-0 | text/urc-0",
        "N2Ls | TEXT/Plain; charset=utf-8 | text/plain",
        "N2Ls | text/html,application/xml;q=0.9,*/*;q=0.8 | text/html",
        "N2Ls | text/uri-list;q=0, text/* | text/urc-0",
        "N2Ls | */*, text/plain | text/plain",
        "N2Ls | text/plain;q=high | text/uri-list",
        "N2C | */* | text/turtle",
        "N2C | application/json, text/turtle;q=0.5 | application/json",
        "N2C.nt | text/html | application/n-triples",
      })
  void negotiatesByQualityThenCloseness(String service, String accept, String type) {
    Reply reply = client.get(service + "?" + FDC, "Accept: " + accept);
    assertThat(reply.status()).isEqualTo(200);
    assertThat(reply.type()).isEqualTo(type);
    assertThat(reply.header("Vary")).isEqualTo(service.contains(".") ? "" : "Accept");
  }

  @ParameterizedTest
  @ValueSource(strings = {"N2Ls?" + FDC, "N2C?" + DURI, "L2C?" + HOME, "ontology"})
  void refusesACallerThatAcceptsNoneOfItsForms(String route) {
    Reply reply = client.get(route, "Accept: image/png");
    assertThat(reply.status()).isEqualTo(406);
    assertThat(reply.detail()).contains("text/html");
  }

  @Test
  void givesAListAsUrc0AndAsLinks() {
    assertThat(Urc0.parse(client.get("N2Ls?" + FDC, "Accept: text/urc-0").response().body()))
        .extracting(Urc0.Part::url)
        .containsExactly("https://library.example/a1.pdf", "https://mirror.example/a1.pdf");
    assertThat(client.get("N2Ls.html?" + FDC).html().select("main ul a")).hasSize(2);
    assertThat(client.get("N2Ls.html?urn:example:script").html().select("main ul a")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "*/*, application/problem+json",
    "application/json, application/problem+json",
    "text/turtle, application/problem+json",
    "text/plain, text/plain",
    "text/html, text/html"
  })
  void namesTheCauseOfAnErrorInEachForm(String accept, String type) {
    Reply reply = client.get("N2L?urn:swrl", "Accept: " + accept);
    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.type()).isEqualTo(type);
    assertThat(reply.text()).contains("colon");
  }

  @Test
  void explainsCommonSlips() {
    assertThat(client.get("N2L").detail()).contains("after the question mark");
    assertThat(client.get("N2L?urn%3Aisbn%3A1").detail()).contains("percent-encoded");
    assertThat(client.get("N2L?https://doi.org/10.1000/182").detail())
        .contains("urn:doi:10.1000/182");
    assertThat(client.get("L2Ns?harbour").detail()).contains("absolute URL");
    assertThat(client.get("N2X?" + FDC).detail()).contains("N2Ls");
    assertThat(client.send("POST", "uri-res/N2L?" + FDC, "").header("Allow")).contains("GET");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "N2L?" + DURI,
        "N2R?" + DURI,
        "N2R?" + DURI + "large",
        "N2C?" + TDB,
        "N2Ls?" + FDC,
        "timemap?" + HOME,
        "N2L?nonsense",
        ""
      })
  void headGivesTheHeadOfGet(String route) {
    Reply get = client.get(route);
    Reply head = client.send("HEAD", "uri-res/" + route, null);
    assertThat(head.status()).isEqualTo(get.status());
    assertThat(head.text()).isEmpty();
    for (String name : List.of("Content-Type", "Content-Length", "ETag", "Location", "Link")) {
      assertThat(head.header(name)).as(name).isEqualTo(get.header(name));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"N2R?" + DURI, "N2C?" + DURI, "N2Ls?" + FDC, "timemap?" + HOME, "page.css"})
  void answersConditionalRequests(String route) {
    Reply first = client.get(route);
    String tag = first.header("ETag");
    Reply again = client.get(route, "If-None-Match: \"other\", W/" + tag);
    assertThat(again.status()).isEqualTo(304);
    assertThat(again.header("Cache-Control")).isEqualTo(first.header("Cache-Control"));
    assertThat(client.get(route, "If-None-Match: \"other\"").status()).isEqualTo(200);
    assertThat(client.get(route, "If-Match: " + tag).status()).isEqualTo(200);
    assertThat(client.get(route, "If-Match: \"other\"").status()).isEqualTo(412);
  }

  @Test
  void aCaptureWasLastModifiedWhenItWasTaken() {
    String since = "If-Modified-Since: Wed, 01 Jun 2011 ";
    assertThat(client.get("N2R?" + DURI, since + "12:00:00 GMT").status()).isEqualTo(304);
    assertThat(client.get("N2R?" + DURI, since + "11:59:59 GMT").status()).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "N2L?" + DURI + " | max-age=604800",
        "N2L?urn:duri:2999:" + HOME + " | max-age=60",
        "N2L?urn:duri:1999:" + HOME + " | no-cache",
        "N2L?" + FDC + " | private, no-cache",
      })
  void mayBeCachedAsLongAsItIsSettled(String route, String header) {
    assertThat(client.get(route).header("Cache-Control")).isEqualTo(header);
  }

  @ParameterizedTest
  @ValueSource(strings = {"N2Ls", "N2Ns", "N2C.nt", "N2C.json"})
  void equivalentNamesGetTheSameAnswer(String service) {
    assertThat(client.get(service + "?URN:Tdb:20120101000000:HTTP://HARBOUR.example").text())
        .isEqualTo(client.get(service + "?" + TDB).text());
    assertThat(client.get(service + "?urn:ISBN:0-306-40615-2?+r").text())
        .isEqualTo(client.get(service + "?" + ISBN).text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Host: id.example | X-Forwarded-Proto: https | https://id.example/names",
        "Host: inner:3030 | X-Forwarded-Host: id.example, inner | http://id.example/names",
        "Host: id.example | X-Forwarded-Port: 8080 | http://id.example:8080/names",
        "Host: id.example | X-Forwarded-Prefix: /rdf/ | http://id.example/rdf/names",
        "Host: inner | Forwarded: for=x;proto=https;host=\"[::1]:8\", proto=http | https://[::1]:8/names",
        "Host: id.example:81 | X-Forwarded-Host: bad/\"host | http://id.example:81/names",
        "Host: id.example | X-Forwarded-Proto: javascript | http://id.example/names",
      })
  void writesTheAddressThatTheCallerUsed(String host, String forwarded, String root)
      throws IOException {
    assertThat(client.getRaw("N2L?" + DURI, host, forwarded))
        .contains(" 303 ", "Location: " + root + "/uri-res/N2R?" + CAPTURE + "\r\n")
        .containsPattern("Vary: .*" + forwarded.split(":", 2)[0]);
  }

  @Test
  void redirectsAClientOfHttp10With302() throws IOException {
    assertThat(client.getRaw("N2L?" + FDC)).contains(" 302 ");
  }

  @Test
  void readsANameThatNoClientWouldSend() throws IOException {
    assertThat(client.getRaw("N2Ns?urn:example:a|b%zzé"))
        .contains("urn:example:a%7Cb%25zz%C3%A9\r\n");
  }

  @Test
  void aDataUriIsItsOwnLocationUpToTheLengthOfAHeader() {
    String name = "urn:duri:2020:data:,";
    assertThat(client.get("N2R?" + name + "hello").text()).isEqualTo("hello");
    assertThat(client.get("N2L?" + name + "x".repeat(6994)).location()).hasSize(7000);
    assertThat(client.get("N2L?" + name + "x".repeat(6995)).status()).isEqualTo(414);
    assertThat(client.get("N2R?" + name + "x".repeat(60_000)).text()).hasSize(60_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "N2Ls?" + DURI,
        "N2C?" + DURI,
        "L2C.json?" + HOME,
        "N2L?" + DURI + "news",
        "?q=" + DURI
      })
  void namesALocalArchiveWithoutItsPath(String route) {
    Reply reply = client.get(route);
    assertThat(reply.text() + reply.header("URN-Archive"))
        .contains("warcs")
        .doesNotContain(folder.getFileName().toString());
  }

  @Test
  void addsTheSlashToThePagesAddress() {
    assertThat(client.send("GET", "uri-res", null).location()).isEqualTo(client.base());
  }
}
