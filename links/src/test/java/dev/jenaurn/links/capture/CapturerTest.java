package dev.jenaurn.links.capture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.links.capture.CaptureOutcome.Cause;
import dev.jenaurn.links.capture.CaptureOutcome.Failed;
import dev.jenaurn.links.capture.CaptureOutcome.Refused;
import dev.jenaurn.links.capture.CaptureOutcome.Stored;
import dev.jenaurn.testing.Loopback;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
