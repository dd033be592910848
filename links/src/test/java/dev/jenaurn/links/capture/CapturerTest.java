package dev.jenaurn.links.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.links.capture.CaptureOutcome.Cause;
import dev.jenaurn.links.capture.CaptureOutcome.Failed;
import dev.jenaurn.links.capture.CaptureOutcome.Refused;
import dev.jenaurn.links.capture.CaptureOutcome.Stored;
import dev.jenaurn.testing.Loopback;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command's tests try the fetching and the files. These try what only Java callers see. */
class CapturerTest {
  @TempDir Path folder;

  /** Answers with the status that the path gives. */
  private final Loopback site =
      Loopback.serve(
          exchange ->
              Loopback.reply(
                  exchange, Integer.parseInt(Loopback.target(exchange).substring(1)), "A page"));

  @AfterEach
  void stop() {
    site.close();
  }

  private Capturer capturer(long maxBytes) {
    return Capturer.into(folder.resolve("captures"))
        .withOptions(
            ArchiveOptions.defaults()
                .withIndexFolder(folder.resolve("index"))
                .withMaxBodyBytes(maxBytes));
  }

  @Test
  void eachUrlHasItsOutcomeWhichTheListenerHearsInOrder() throws IOException {
    List<String> urls =
        Stream.of("/200", "/404", "/500", "/200#part").map(site.base()::concat).toList();
    List<CaptureOutcome> heard = new ArrayList<>();
    List<CaptureOutcome> outcomes = capturer(100).withListener(heard::add).capture(urls);
    assertThat(outcomes).isEqualTo(heard).extracting(CaptureOutcome::url).isEqualTo(urls);
    assertThat(outcomes)
        .<Class<?>>extracting(Object::getClass)
        .containsExactly(Stored.class, Refused.class, Failed.class, Stored.class);
    assertThat(site.requests()).hasSize(3);
  }

  @Test
  void aLimitIsAValueAndItsMessageNamesNoFlag() throws IOException {
    String url = site.base() + "/200";
    assertThat(capturer(5).capture(url))
        .isEqualTo(new Failed(url, Cause.TOO_LARGE, "the body is over 5 bytes"));
  }

  @Test
  void capturesWhatAGraphLinksTo() throws IOException {
    String turtle =
        "<a:s> a <SITE/201> ; <a:p> <SITE/200>, 'SITE/200' .".replace("SITE", site.base());
    assertThat(capturer(100).capture(RDFParser.fromString(turtle, Lang.TURTLE).toGraph()))
        .extracting(CaptureOutcome::url)
        .containsExactly(site.base() + "/200");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/article", "/page"})
  void aCookieLastsForOneVisitAndIsNotStored(String end) throws IOException {
    Loopback.Handler journal =
        exchange -> {
          boolean hasCookie = "seen=s3cret".equals(exchange.getRequestHeaders().getFirst("Cookie"));
          if (Loopback.target(exchange).endsWith("cookieSet=1")) {
            Loopback.reply(exchange, 302, "", "Location: " + (hasCookie ? end : "/error"));
          } else if (hasCookie || Loopback.target(exchange).equals("/error")) {
            Loopback.reply(exchange, 200, hasCookie ? "The article" : "No cookies");
          } else {
            Loopback.reply(
                exchange,
                302,
                "",
                "Location: ?cookieSet=1",
                "Set-Cookie: seen=s3cret; Max-Age=999; Path=/");
          }
        };
    try (Loopback server = Loopback.serve(journal)) {
      Stored stored = (Stored) capturer(100).capture(server.base() + "/article");
      capturer(100).capture(server.base() + "/article");
      assertThat(server.requests())
          .extracting(request -> request.headers().containsKey("Cookie"))
          .containsExactly(false, true, true, false, true, true);
      assertThat(new GZIPInputStream(new ByteArrayInputStream(Files.readAllBytes(stored.file()))))
          .asString(UTF_8)
          .doesNotContain("s3cret");
      try (Resolver resolver = Resolver.of(stored.file().toString());
          Content content = ((Resolution.Found) resolver.resolve(stored.name())).open()) {
        assertThat(content.body()).hasContent("The article");
      }
    }
  }
}
