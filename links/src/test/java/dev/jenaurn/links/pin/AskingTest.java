package dev.jenaurn.links.pin;

import static dev.jenaurn.links.pin.MadeUpData.names;
import static dev.jenaurn.links.pin.MadeUpData.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.links.pin.Holding.Missing;
import dev.jenaurn.links.pin.Holding.Reason;
import dev.jenaurn.testing.MadeUpMemento;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.jena.sparql.core.DatasetGraph;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AskingTest {
  private final MadeUpMemento archive = MadeUpMemento.start();
  private Resolver resolver;

  @BeforeEach
  void capture() throws IOException {
    for (String time :
        List.of(
            "2012-01-01T00:00:00Z",
            "2015-03-04T10:00:00Z",
            "2015-03-04T20:00:00Z",
            "2015-03-06T00:30:00Z")) {
      archive.response("http://m.example/a", time, "text/plain", time);
    }
    archive.response("http://m.example/b", "2015-03-04T10:00:00Z", "text/plain", "b");
    resolver = Resolver.of(archive.waybackSpec());
  }

  @AfterEach
  void stop() {
    resolver.close();
    archive.close();
  }

  private Pinner pinner() {
    return Pinner.standard().withResolver(resolver);
  }

  @ParameterizedTest
  @CsvSource({
    "a, 2015-03-04, 20150304100035:a",
    "b, 2015-03-04, 20150304100035:b",
    "a, 2015-03-04 09:00, 20150304100035:a",
    "a, 2015-03-04 19:00, 20150304190035:a",
    "a, 2015-03-05, 20150305:a",
    "a, 2015-03, 201503:a"
  })
  void aCaptureMadeOnTheCitedDayWinsAndItsNameResolves(String page, String date, String name) {
    DatasetGraph data = read(":s z:accessDate '" + date + "' ; :p m:" + page + " .");
    Pins pins = pinner().pin(data);
    assertThat(names(pins)).isEqualTo(name);
    assertThat(resolver.resolve(pins.all().get(0).name())).isInstanceOf(Resolution.Found.class);
    pins.applyTo(data);
    assertThat(names(pinner().pin(data))).isEqualTo(name);
    assertThat(names(Pinner.standard().pin(data))).isEqualTo(name);
  }

  @Test
  void aMissingLinkTellsWhetherALaterCaptureExists() {
    Pins pins =
        pinner().pin(read(":s dct:issued '2015-03-03' ; :p m:b, m:c, <http://m.example/c#top> ."));
    assertThat(pins.all().stream().map(Pin::holding))
        .containsOnly(
            new Missing(
                Reason.NOT_ARCHIVED, Optional.of(Instant.parse("2015-03-04T10:00:00Z")), true),
            new Missing(Reason.NOT_ARCHIVED, Optional.empty(), true));
    assertThat(pins.missingUrls())
        .containsExactlyInAnyOrder("http://m.example/b", "http://m.example/c");
  }

  @Test
  void aLinkIntoANamedArchiveKeepsItsDate() {
    String link = archive.server().base() + "/web/20120101000000/http://m.example/a";
    assertThat(names(pinner().pin(read(":s :p <" + link + "> .")))).isEqualTo("20120101000034:a");
  }

  @Test
  void aProgressFileGivesBackEachAnswerAlsoFromLinesOfFourFields(@TempDir Path folder)
      throws IOException {
    Path path = folder.resolve("progress");
    DatasetGraph data =
        read(":s dct:issued '2015-03-04' ; :p m:a, m:c . :t dct:issued 2014 ; :p m:b .");
    List<Pin> asked;
    try (ProgressFile progress = ProgressFile.open(path, "settings")) {
      asked = pinner().withProgressFile(progress).pin(data).all();
    }
    Files.writeString(
        path,
        "urn:duri:2014:http://m.example/d\tgone\t-\t-\nurn:duri:20140102:http://m.example/e\tfound\t2017-01-01T00:00:00Z\tlater\n",
        StandardOpenOption.APPEND);
    int requests = archive.server().requests().size();
    try (Resolver fresh = Resolver.of(archive.waybackSpec());
        ProgressFile progress = ProgressFile.open(path, "settings")) {
      Pinner resumed = Pinner.standard().withResolver(fresh).withProgressFile(progress);
      assertThat(resumed.pin(data).all()).isEqualTo(asked);
      assertThat(
              names(
                  resumed.pin(
                      read(":s dct:issued 2014 ; :p m:d . :t dct:issued '2014-01-02' ; :p m:e ."))))
          .isEqualTo("2014:d 20170101000037:e");
    }
    assertThat(archive.server().requests()).hasSize(requests);
  }
}
