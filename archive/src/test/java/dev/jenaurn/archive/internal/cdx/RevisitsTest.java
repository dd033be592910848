package dev.jenaurn.archive.internal.cdx;

import static dev.jenaurn.archive.ArchiveException.Reason.DAMAGED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.net.URL;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Revisits find their originals, and never another record. */
class RevisitsTest extends LocalFixture {
  private static final String OTHER = "http://other.example/";
  private static final String DIGEST = "WARC-Payload-Digest";
  private static final String ID = "WARC-Refers-To";
  private static final String TARGET = "WARC-Refers-To-Target-URI";
  private static final String DATE = "WARC-Refers-To-Date";
  private static final String NOT_MODIFIED =
      "http://netpreserve.org/warc/1.0/revisit/server-not-modified";
  private static final String MISSING = "a revisit whose original cannot be found";

  @ParameterizedTest
  @ValueSource(strings = {DIGEST, ID, TARGET + " " + DATE, DIGEST + " " + TARGET})
  void anyPointerLeadsToAnotherUrlInAnotherFileOrArchive(String kept) throws IOException {
    MadeUpWarc originals = new MadeUpWarc().response(OTHER, Y2010, "text/plain", "Original");
    MadeUpWarc revisits =
        new MadeUpWarc()
            .response(URL, Y2011, "text/plain", "Decoy")
            .revisit(URL, Y2012, originals, OTHER)
            .without(allBut(kept));
    originals.response(OTHER, Y2011, "text/plain", "Later decoy");

    LocalArchive alone = open(revisits);
    assertFailsAtOpen(last(alone, URL), DAMAGED, MISSING);
    var unused = Resolver.of(List.of(alone, open(originals)));
    assertThat(texts(alone, URL)).containsExactly("Decoy", "Original");

    originals.write(folder.resolve("a.warc"));
    revisits.write(folder.resolve("b.warc.gz"));
    LocalArchive together = open(folder);
    assertThat(texts(together, URL)).containsExactly("Decoy", "Original");
    assertThat(last(together, URL).digest()).contains(MadeUpWarc.digest(bytes("Original")));
  }

  private static String[] allBut(String kept) {
    return Stream.of(DIGEST, ID, TARGET, DATE)
        .filter(field -> !List.of(kept.split(" ")).contains(field))
        .toArray(String[]::new);
  }

  @Test
  void theDigestOverrulesADateThatLeadsToAnotherBody() throws IOException {
    MadeUpWarc warc =
        new MadeUpWarc()
            .response(URL, Y2010, "text/plain", "Other")
            .response(URL, Y2011, "text/plain", "Right")
            .revisit(URL, Y2012)
            .field(DATE, Y2010);
    assertThat(texts(open(warc), URL)).containsExactly("Other", "Right", "Right");
  }

  @Test
  void aDateThatTwoBodiesShareNeedsAnotherPointer() throws IOException {
    MadeUpWarc warc =
        new MadeUpWarc()
            .response(URL, Y2010, "text/plain", "One")
            .response(URL, Y2010, "text/plain", "Two")
            .revisit(URL, Y2011)
            .without(DIGEST)
            .revisit(URL, Y2012)
            .without(DIGEST, ID);
    List<Capture> captures = open(warc).captures(URL);
    assertThat(body(captures.get(2))).isEqualTo(bytes("Two"));
    assertFailsAtOpen(captures.get(3), DAMAGED, MISSING);
  }

  @Test
  void aRevisitHasItsOwnHeadAndTheCodingOfItsOriginal() throws IOException {
    byte[] zipped = MadeUpWarc.gzip(bytes("Sorry"));
    MadeUpWarc warc =
        new MadeUpWarc()
            .response(OTHER, Y2010, 200, zipped, "Content-Encoding: gzip", "Content-Type: a/b")
            .record("revisit", URL, Y2011, "application/http", bytes("HTTP/1.1 404 No\r\n\r\n"))
            .field(DIGEST, MadeUpWarc.digest(zipped))
            .field("WARC-Truncated", "length");
    try (Content content = last(open(warc), URL).open()) {
      assertThat(content.status()).isEqualTo(404);
      assertThat(content.body()).hasContent("Sorry");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "revisit, ''",
    "revisit, 'HTTP/1.1 304 Same\n\n'",
    "response, 'HTTP/1.1 304 Same\n\n'"
  })
  void notModifiedStandsForTheLastFullCapture(String type, String block) throws IOException {
    MadeUpWarc warc =
        new MadeUpWarc()
            .response(URL, "2008-01-01T00:00:00Z", "text/plain", "Old")
            .response(URL, "2009-01-01T00:00:00Z", "text/turtle", "Current")
            .response(URL, Y2010, 503, "text/plain", "Busy")
            .response(URL + "?", Y2010, "text/plain", "Look-alike")
            .response(OTHER, Y2010, "text/plain", "");
    for (String date : List.of(Y2011, Y2012)) {
      warc.record(type, URL, date, "application/http", bytes(block))
          .field("WARC-Profile", NOT_MODIFIED)
          .field(DIGEST, MadeUpWarc.digest(new byte[0]));
    }
    Capture capture = last(open(warc), URL);
    assertThat(capture.time()).hasToString(Y2012);
    assertThat(capture.status()).hasValue(200);
    assertThat(capture.mediaType()).contains("text/turtle");
    assertThat(capture.digest()).contains(MadeUpWarc.digest(bytes("Current")));
    try (Content content = capture.open()) {
      assertThat(content.status()).isEqualTo(200);
      assertThat(content.body()).hasContent("Current");
    }
  }

  @Test
  void notModifiedDoesNotStandForAnotherVersion() throws IOException {
    MadeUpWarc warc =
        new MadeUpWarc()
            .response(URL, Y2010, 200, bytes("One"), "ETag: \"1-gzip\"")
            .response(URL, Y2011, 304, new byte[0], "ETag: W/\"1\"")
            .response(URL, Y2012, 304, new byte[0], "ETag: \"2\"");
    List<Capture> captures = open(warc).captures(URL);
    assertThat(body(captures.get(1))).isEqualTo(bytes("One"));
    assertFailsAtOpen(captures.get(2), DAMAGED, MISSING);
  }

  @Test
  void heritrixKeepsTheTagInTheRecordsHeader() throws IOException {
    MadeUpWarc warc = new MadeUpWarc().response(URL, Y2010, 200, bytes("One"), "ETag: \"1\"");
    for (String date : List.of(Y2011, Y2012)) {
      warc.record("revisit", URL, date, "application/http; msgtype=response", new byte[0])
          .field("WARC-Profile", "http://netpreserve.org/warc/1.0/revisit/server-not-modified")
          .field("WARC-Etag", date.equals(Y2011) ? "\"1\"" : "\"2\"");
    }
    List<Capture> captures = open(warc).captures(URL);
    assertThat(body(captures.get(1))).isEqualTo(bytes("One"));
    assertFailsAtOpen(captures.get(2), DAMAGED, MISSING);
  }

  @Test
  void withoutTagsTheTimeOfChangeTellsTheVersion() throws IOException {
    String january = "Last-Modified: Fri, 01 Jan 2010 00:00:00 GMT";
    MadeUpWarc warc =
        new MadeUpWarc()
            .response(URL, Y2010, 200, bytes("One"), january)
            .response(URL, Y2011, 304, new byte[0], january)
            .response(URL, Y2012, 304, new byte[0], january.replace("Jan", "Oct"));
    List<Capture> captures = open(warc).captures(URL);
    assertThat(body(captures.get(1))).isEqualTo(bytes("One"));
    assertFailsAtOpen(captures.get(2), DAMAGED, MISSING);
  }

  @Test
  void aRevisitedRedirectNeedsNoOriginal() throws IOException {
    MadeUpWarc lost =
        new MadeUpWarc()
            .redirect(URL, Y2010, 301, "/empty")
            .response(OTHER, Y2010, 302, bytes("Moved"), "Location: /full");
    LocalArchive archive =
        open(new MadeUpWarc().revisit(URL, Y2011, lost, URL).revisit(OTHER, Y2011, lost, OTHER));
    assertThat(texts(archive, URL)).containsExactly("");
    try (Content content = last(archive, OTHER).open()) {
      assertThat(content.redirect()).contains(OTHER + "full");
    }
  }

  @Test
  void theReplyToAPostMayHoldTheBodyOfARevisit() throws IOException {
    MadeUpWarc warc =
        new MadeUpWarc()
            .response(URL, Y2010, "text/plain", "Same")
            .request("POST")
            .revisit(URL, Y2011);
    assertThat(texts(open(warc), URL)).containsExactly("Same");
  }

  @Test
  void revisitsLeadToEachOtherTenTimesAtMost() throws IOException {
    MadeUpWarc warc = new MadeUpWarc().response(URL, "2000", "text/plain", "Original");
    for (int year = 2001; year <= 2011; year++) {
      warc.revisit(URL, "" + year).without(DIGEST, ID).field(DATE, "" + (year - 1));
    }
    List<Capture> captures = open(warc).captures(URL);
    assertThat(body(captures.get(10))).isEqualTo(bytes("Original"));
    assertFailsAtOpen(captures.get(11), DAMAGED, MISSING);
  }
}
