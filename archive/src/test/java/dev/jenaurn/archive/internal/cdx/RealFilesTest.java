package dev.jenaurn.archive.internal.cdx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Damage;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.testing.Checkout;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The public files that real crawlers wrote. */
class RealFilesTest extends LocalFixture {
  private static final String EXAMPLE_PAGE = "sha1:B2LTWWPUOYAH7UIPQ7ZUPQ4VMBSVC36A";

  @ParameterizedTest
  @CsvSource({
    "commoncrawl/whirlwind.warc.gz, 1, ''",
    "pywb/example-extra.warc, 3, ''",
    "pywb/example-url-agnostic-orig.warc.gz, 1, ''",
    "pywb/example-wget-1-14.warc.gz, 4, ''",
    "pywb/example-wpull.warc.gz, 2, ''",
    "pywb/example.arc, 1, ''",
    "pywb/example.arc.gz, 1, ''",
    "pywb/example.warc, 3, 4061",
    "pywb/example.warc.gz, 3, ''",
    "pywb/example2.warc.gz, 1, ''",
    "pywb/httpbin-resource.warc.gz, 1, ''",
    "pywb/iana.warc.gz, 171, ''",
    "pywb/missing-status-text.warc, 1, ''",
    "pywb/post-test.warc.gz, 0, ''",
    "wacz/example-collection-with-lists.warc, 18, ''",
    "wacz/example-collection.warc, 1, ''",
    "wacz/valid_example_1.wacz, 1, ''",
    "wacz/valid_example_2.wacz, 1, ''",
    "wacz/valid_signed_example_1.wacz, 2, ''",
    "warcio/example-bad-non-chunked.warc.gz, 2, ''",
    "warcio/example-iana.org-chunked.warc, 1, ''",
    "warcio/example-resource.warc.gz, 1, ''",
    "warcio/example-space-in-target-uri.warc.gz, 1, ''",
    "warcio/example-space-in-url.arc, 1, 151",
    "warcio/example-trunc.warc, 0, 1197",
    "warcio/example-wget-bad-target-uri.warc.gz, 3, ''",
    "warcio/example-wrong-chunks.warc.gz, 1, ''",
    "warcio/example.warc, 2, ''",
    "warcio/example.warc.gz, 2, ''",
  })
  void eachFileGivesItsSoundRecordsAndItsDamage(String file, int captures, String offsets)
      throws IOException {
    LocalArchive archive = open(Checkout.shared("data/" + file));
    assertThat(readAll(archive)).as("%s", damage).isEqualTo(captures);
    assertThat(archive.size()).isEqualTo(captures);
    assertThat(damage.stream().map(d -> "" + d.offset()).collect(Collectors.joining(" ")))
        .as("%s", damage)
        .isEqualTo(offsets);
  }

  @ParameterizedTest
  @CsvSource({
    "pywb/example.arc.gz, http://example.com/",
    "pywb/example2.warc.gz, http://example.com/",
    "wacz/valid_example_1.wacz, http://www.example.com/",
    "warcio/example-bad-non-chunked.warc.gz, http://example.com/",
    "warcio/example-wget-bad-target-uri.warc.gz, http://example.com/",
    "warcio/example-wrong-chunks.warc.gz, http://example.com/",
    "warcio/example-iana.org-chunked.warc, http://www.iana.org/",
    "warcio/example-space-in-url.arc, http://example.com/index.cfm?FuseAction=Email&EmailTitle="
        + "Examples%20From%20The%20Live%20Web&IsPopUp=False",
  })
  void aPageComesOutWholeAndDecoded(String file, String url) throws IOException {
    LocalArchive archive = open(Checkout.shared("data/" + file));
    String page = new String(body(last(archive, url)), UTF_8);
    assertThat(page).startsWith("<!doctype html>").endsWith("</html>\n");
  }

  @Test
  void aWholeFolderServesEveryCaptureAndReportsItsDamageOnEachStart() throws IOException {
    Path data = Checkout.shared("data");
    LocalArchive archive = open(data);
    List<Damage> first = List.copyOf(damage);
    assertThat(readAll(archive)).isEqualTo(archive.size());
    assertThat(first).hasSize(3);
    damage.clear();
    open(data);
    assertThat(damage).isEqualTo(first);
  }

  @Test
  void theCasesHoldOverEightArchivesWithTheRightBytes() throws IOException {
    List<LocalArchive> archives = new ArrayList<>();
    for (Path file : Checkout.realWarcs()) {
      archives.add(open(file));
    }
    assertCases(Resolver.of(archives), "");
    assertThat(damage).isEmpty();
  }

  @Test
  void theCasesHoldOverTheirFolderButForALaterArcCapture() throws IOException {
    assertCases(Resolver.of(List.of(open(Checkout.shared("data/pywb")))), "2014-02-16T05:02:21Z");
  }

  private static void assertCases(Resolver resolver, String otherFor2015) throws IOException {
    for (List<String> row : Checkout.cases("resolution.tsv")) {
      Resolution resolution = resolver.resolve(DatedName.parse(row.get(0)));
      if (row.get(1).equals("none")) {
        assertThat(resolution).as(row.get(0)).isInstanceOf(Resolution.NotArchived.class);
        continue;
      }
      assertThat(resolution).as(resolution.message()).isInstanceOf(Resolution.Found.class);
      Resolution.Found found = (Resolution.Found) resolution;
      boolean other = !otherFor2015.isEmpty() && row.get(0).endsWith("2015:http://example.com/");
      assertThat(found.capture().time())
          .as(row.get(0))
          .hasToString(other ? otherFor2015 : row.get(1));
      try (Content content = found.open()) {
        assertThat(MadeUpWarc.digest(content.body().readAllBytes()))
            .as(row.get(0))
            .isEqualTo(
                found.capture().url().contains("example.com")
                    ? EXAMPLE_PAGE
                    : found.capture().digest().orElseThrow());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"iana", "dupes", "example"})
  void linesAgreeWithThoseOfPywb(String name) throws IOException {
    LocalArchive archive = open(Checkout.shared("data/pywb/" + name + ".warc.gz"));
    List<String> theirs = Files.readAllLines(Checkout.shared("data/pywb/" + name + ".cdxj"));
    assertThat(lines(archive).stream().map(RealFilesTest::essence))
        .containsExactlyElementsOf(theirs.stream().map(RealFilesTest::essence).toList());
  }

  private static String essence(String line) {
    int brace = line.indexOf('{');
    JsonObject json = JsonParser.parseString(line.substring(brace)).getAsJsonObject();
    StringBuilder essence = new StringBuilder(line.substring(0, brace));
    for (String field : List.of("url", "digest", "offset", "length", "filename")) {
      essence.append(json.get(field));
    }
    return essence.toString().replace("sha1:", "");
  }

  /** Finds each sound line's capture by its URL, and reads it to its end. */
  private static long readAll(LocalArchive archive) throws IOException {
    List<Capture> captures = new ArrayList<>();
    for (String line : lines(archive)) {
      captures.addAll(archive.captures(CdxLine.parse(line).entry().url()));
    }
    List<Capture> distinct =
        captures.stream()
            .distinct()
            .filter(capture -> ((LocalCapture) capture).entry().damage() == null)
            .toList();
    for (Capture capture : distinct) {
      body(capture);
    }
    return distinct.size();
  }
}
