package dev.jenaurn.fuseki;

import static dev.jenaurn.fuseki.Story.DNS;
import static dev.jenaurn.fuseki.Story.DURI;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DnsProtocolIT extends OnEveryServer {
  @ParameterizedTest
  @CsvSource({
    "price-list, https://library.example/prices",
    "/price-list, https://library.example/prices",
    "http://library.example:4500/price-list, https://library.example/prices",
    "a/b:c%2fd, https://library.example/odd",
  })
  void resolvesAnElementWithOrWithoutASlash(String target, String location) throws Exception {
    assertThat(ask(target))
        .contains(" 200 OK", "Content-Type: text/urc-0")
        .endsWith("\r\n\r\n=====\r\n" + location + "\r\n");
  }

  @Test
  void answersASimpleRequestWithTheBodyAlone() throws Exception {
    String reply = client.as(null).raw(server.dnsPort(), "GET urn+p");
    assertThat(reply).isEqualTo("example\r\n");
  }

  @Test
  void answersInTextAndHtml() throws Exception {
    assertThat(ask("price-list", "Accept: text/plain"))
        .endsWith("\r\n\r\nhttps://library.example/prices\r\n");
    assertThat(ask("price-list", "Accept: text/html"))
        .contains("<a href=\"https://library.example/prices\">");
    assertThat(ask("price-list", "Accept: image/png")).contains("text/urc-0");
  }

  @Test
  void redirectsToAnotherName() throws Exception {
    assertThat(ask("old")).contains(" 302 ", "Location: " + DNS + "\r\n");
  }

  @Test
  void answersTheReservedRequests() throws Exception {
    assertThat(ask("urn+m")).contains("\r\nmailto:names@library.example\r\n", "jena-urn");
    assertThat(ask("urn+c")).endsWith("\r\n\r\nmaps.library.example\r\nmusic.library.example\r\n");
    assertThat(ask("urn+p")).endsWith("\r\n\r\nexample\r\n");
    String list = ask("urn+a").lines().filter(line -> line.startsWith("http:")).findFirst().get();
    assertThat(ask(list)).endsWith("\r\n\r\na/b:c%2Fd\r\nold\r\nprice-list\r\n");
    assertThat(ask("urn+z")).contains(" 404 ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Price-List",
        "/$/ping",
        "/$/datasets",
        "/ds?query=ASK%7B%7D",
        "/names/ds?query=ASK%7B%7D",
        "/index.html",
        "/uri-res/",
        "/uri-res/N2L?" + DURI,
        "/../../$/ping"
      })
  void takesEverythingElseForAnUnknownElement(String target) throws Exception {
    assertThat(ask(target)).contains(" 404 ", "Unknown name: ");
  }

  @Test
  void takesNoUpdates() throws Exception {
    assertThat(client.raw(server.dnsPort(), "DELETE /ds-edit?default HTTP/1.0")).contains(" 405 ");
  }

  @Test
  void isNotOnTheMainPort() {
    assertThat(client.get("dns?price-list").status()).isEqualTo(404);
  }

  private String ask(String target, String... headers) throws Exception {
    return client.raw(server.dnsPort(), "GET " + target + " HTTP/1.0", headers);
  }
}
