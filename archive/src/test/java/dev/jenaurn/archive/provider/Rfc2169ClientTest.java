package dev.jenaurn.archive.provider;

import static dev.jenaurn.testing.Loopback.reply;
import static dev.jenaurn.testing.Loopback.target;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.provider.Answer.Location;
import dev.jenaurn.archive.provider.Answer.Outcome;
import dev.jenaurn.name.Urn;
import dev.jenaurn.testing.Loopback;
import java.io.IOException;
import java.net.ProxySelector;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Rfc2169ClientTest {
  private static final Urn NAME = Urn.parse("urn:fdc:press.example:2002:A1");
  private static final String LIST = "Content-Type: text/uri-list";

  private Loopback server;

  private Rfc2169Client serving(Loopback.Handler handler) {
    server = Loopback.serve(handler);
    return Rfc2169Client.at(URI.create(server.base()));
  }

  private List<String> targets() {
    return server.requests().stream().map(Loopback.Request::target).toList();
  }

  @AfterEach
  void stop() {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void asksForTheNormalFormAndReadsTheList() throws IOException {
    Answer answer =
        serving(
                x ->
                    reply(x, 200, "# a comment\r\nhttp://a.example/1\r\n\nftp://b.example/2", LIST))
            .locate(Urn.parse("URN:FDC:Press.Example:2002:A1#page"));
    assertThat(answer.locations())
        .extracting(Location::url)
        .containsExactly("http://a.example/1", "ftp://b.example/2");
    assertThat(targets()).containsExactly("/uri-res/N2Ls?" + NAME);
  }

  @Test
  void followsAListThatHoldsOnlyAnotherName() throws IOException {
    Answer answer =
        serving(
                x ->
                    reply(
                        x,
                        200,
                        target(x).endsWith(":new") ? "http://a.example/" : "urn:example:new",
                        LIST))
            .locate(NAME);
    assertThat(answer.names()).containsExactly(NAME, Urn.parse("urn:example:new"));
    assertThat(answer.locations()).extracting(Location::url).containsExactly("http://a.example/");
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 400, 404, 501})
  void fallsBackOnN2lAndDoesNotFetchTheLocation(int status) throws IOException {
    Answer answer =
        serving(
                x -> {
                  if (target(x).contains("N2Ls")) {
                    reply(x, status, "<p>No list</p>", "Content-Type: text/html");
                  } else {
                    reply(x, 303, "", "Location: /files/a1.pdf");
                  }
                })
            .locate(NAME);
    assertThat(answer.locations())
        .containsExactly(new Location(server.base() + "/files/a1.pdf", ""));
    assertThat(targets()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"404, UNKNOWN", "410, GONE"})
  void tellsUnknownFromGone(int status, Outcome outcome) throws IOException {
    Answer answer = serving(x -> reply(x, status, "")).locate(NAME);
    assertThat(answer.outcome()).isEqualTo(outcome);
    assertThat(answer.locations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"403, text/plain, answers 403", "503, text/plain, 503", "200, image/png, image/png"})
  void aFailureIsNotAnUnknownName(int status, String type, String message) {
    Rfc2169Client client = serving(x -> reply(x, status, "x", "Content-Type: " + type));
    assertThatIOException().isThrownBy(() -> client.locate(NAME)).withMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/uri-res/N2L?"})
  void followsTenRedirectsToOtherNamesButNotEleven(String form) throws IOException {
    Rfc2169Client client =
        serving(
            x -> {
              int left = Integer.parseInt(target(x).replaceFirst(".*:", ""));
              if (left == 0) {
                reply(x, 200, "http://a.example/", LIST);
              } else {
                reply(x, 301, "", "Location: " + form + "urn:example:" + (left - 1));
              }
            });
    assertThat(client.locate(Urn.parse("urn:example:10")).names())
        .hasSize(11)
        .endsWith(Urn.parse("urn:example:0"));
    assertThatIOException()
        .isThrownBy(() -> client.locate(Urn.parse("urn:example:11")))
        .withMessageContaining("more than 10 times");
  }

  @Test
  void stopsAtALoop() {
    Rfc2169Client client =
        serving(x -> reply(x, 302, "", "Location: URN:FDC:press.example:2002:A1"));
    assertThatIOException().isThrownBy(() -> client.locate(NAME)).withMessageContaining("loop");
  }

  @Test
  void readsAMebibyteButNoMore() throws IOException {
    Rfc2169Client client =
        serving(
            x -> {
              int size = ProviderReply.MAX_BYTES + (target(x).endsWith("over") ? 1 : 0);
              reply(x, 200, "a:" + "b".repeat(size - 2), LIST);
            });
    assertThat(client.locate(NAME).locations()).hasSize(1);
    assertThatIOException()
        .isThrownBy(() -> client.locate(Urn.parse("urn:example:over")))
        .withMessageContaining("longer than 1048576 bytes");
  }

  @Test
  void givesUpOnAReplyThatTrickles() {
    Rfc2169Client client =
        serving(
                x -> {
                  x.sendResponseHeaders(200, 0);
                  while (true) {
                    x.getResponseBody().write('a');
                    x.getResponseBody().flush();
                    Thread.sleep(20);
                  }
                })
            .withOptions(ArchiveOptions.defaults().withTimeout(Duration.ofMillis(300)));
    assertThatThrownBy(() -> client.locate(NAME)).isInstanceOf(SocketTimeoutException.class);
  }

  @Test
  void asksTheProviderInTheNameAndAnotherOnlyIfAllowed() throws IOException {
    // As a proxy, the one server stands for every host.
    server =
        Loopback.serve(
            x -> {
              if (target(x).startsWith("http://press.example/")) {
                reply(x, 301, "", "Location: urn:fdc:heir.example:2010:B");
              } else {
                reply(x, 200, "http://heir.example/b", LIST);
              }
            });
    ArchiveOptions options =
        ArchiveOptions.defaults().withProxy(ProxySelector.of(server.address()));
    assertThat(Rfc2169Client.ofProviders().withOptions(options).locate(NAME).locations())
        .extracting(Location::url)
        .containsExactly("urn:fdc:heir.example:2010:B");
    assertThat(targets()).containsExactly("http://press.example/uri-res/N2Ls?" + NAME);

    ArchiveOptions allowing = options.withAllowedHosts(List.of("heir.example"));
    assertThat(Rfc2169Client.ofProviders().withOptions(allowing).locate(NAME).locations())
        .extracting(Location::url)
        .containsExactly("http://heir.example/b");
  }

  @Test
  void refusesWhatItCannotAsk() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Rfc2169Client.ofProviders().locate(Urn.parse("urn:example:a")));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Rfc2169Client.at(URI.create("file:///resolver")));
  }
}
