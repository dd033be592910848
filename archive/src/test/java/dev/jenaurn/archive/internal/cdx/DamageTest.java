package dev.jenaurn.archive.internal.cdx;

import static dev.jenaurn.archive.ArchiveException.Reason.DAMAGED;
import static dev.jenaurn.archive.ArchiveException.Reason.TOO_LARGE;
import static dev.jenaurn.testing.MadeUpWarc.gzip;
import static dev.jenaurn.testing.MadeUpWarc.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Damage;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged files give their sound records, and say where the others are. */
class DamageTest extends LocalFixture {
  private static final String BODY = "The middle page. ".repeat(10);
  private static final String WRONG = MadeUpWarc.digest(bytes("Something else"));
  private static final byte[] FIRST = page(Y2010, "First").records().get(0);
  private static final byte[] LAST = page(Y2012, "Last").records().get(0);

  private static MadeUpWarc page(String date, String body) {
    return new MadeUpWarc().response(URL, date, "text/plain", body);
  }

  private static byte[] middle(UnaryOperator<MadeUpWarc> change) {
    return change.apply(page(Y2011, BODY)).records().get(0);
  }

  static Stream<Arguments> faults() {
    byte[] sound = middle(w -> w);
    byte[] undigested = middle(w -> w.without("WARC-Payload-Digest"));
    return Stream.of(
        Arguments.of("no WARC or ARC record", bytes("\0\0nonsense WARC/ \u001f\n")),
        Arguments.of("length is wrong", Arrays.copyOf(sound, sound.length - 50)),
        Arguments.of("length is wrong", Arrays.copyOf(undigested, undigested.length - 50)),
        Arguments.of("one WARC-Type", Arrays.copyOf(sound, 60)),
        Arguments.of("length is wrong", middle(w -> w.field("Content-Length", "100"))),
        Arguments.of("one Content-Length", middle(w -> w.field("Content-Length", "many"))),
        Arguments.of("no valid date", middle(w -> w.field("WARC-Date", "2011-02-30T00:00:00Z"))),
        Arguments.of("no URL", middle(w -> w.without("WARC-Target-URI"))),
        Arguments.of("segments", middle(w -> w.field("WARC-Segment-Number", "1"))),
        Arguments.of(
            "cut off after 2 of 9 bytes",
            new MadeUpWarc()
                .response(URL, Y2011, 200, bytes("Hi"), "Content-Length: 9")
                .records()
                .get(0)),
        Arguments.of(
            "the crawler cut the body off",
            new MadeUpWarc()
                .response(URL, Y2011, 200, bytes("Hi"))
                .field("WARC-Truncated", "time")
                .records()
                .get(0)));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("faults")
  void theRecordsAroundAFaultStillCount(String problem, byte[] fault) throws IOException {
    List<byte[]> records = List.of(FIRST, fault, LAST);
    assertAround(join(records), FIRST.length, problem);
    assertAround(
        join(records.stream().map(MadeUpWarc::gzip).toList()), gzip(FIRST).length, problem);
    assertAround(gzip(join(records)), 0, "(" + FIRST.length + " bytes into the unpacked data)");
  }

  private void assertAround(byte[] file, long offset, String problem) throws IOException {
    damage.clear();
    assertThat(texts(open("damaged.warc", file), URL))
        .filteredOn(text -> !text.equals(DAMAGED_TEXT))
        .containsExactly("First", "Last");
    assertThat(damage).hasSize(1);
    assertThat(damage.get(0).offset()).isEqualTo(offset);
    assertThat(damage.get(0).problem()).contains(problem);
  }

  static Stream<Arguments> damagedCaptures() {
    byte[] sound = middle(w -> w);
    byte[] notFound =
        new MadeUpWarc()
            .response(URL, Y2011, 404, bytes("No"), "Content-Length: 9")
            .records()
            .get(0);
    return Stream.of(
        Arguments.of(notFound, 404, "cut off after 2 of 9", "No"),
        Arguments.of(
            Arrays.copyOf(sound, sound.length - 50),
            200,
            "length is wrong",
            BODY.substring(0, BODY.length() - 46)),
        Arguments.of(
            middle(w -> w.field("WARC-Truncated", "length")), 200, "the crawler cut", BODY),
        Arguments.of(middle(w -> w.field("WARC-Segment-Number", "1")), 200, "segments", BODY),
        Arguments.of(middle(w -> w.field("WARC-Payload-Digest", WRONG)), 200, "its digest", BODY));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("damagedCaptures")
  void aDamagedCaptureIsListedAndOpensOnlyOnRequest(
      byte[] record, int status, String problem, String held) throws IOException {
    List<byte[]> records = List.of(FIRST, record, LAST);
    for (byte[] file :
        List.of(
            join(records),
            gzip(join(records)),
            join(records.stream().map(MadeUpWarc::gzip).toList()),
            join(records.stream().map(Zstd::compress).toList()))) {
      List<Capture> captures = open("a.warc", file).captures(URL);
      assertThat(captures).hasSize(3);
      assertThat(captures.get(1).status()).hasValue(status);
      assertFailsAtOpen(captures.get(1), DAMAGED, "a.warc at offset ");
      assertFailsAtOpen(captures.get(1), DAMAGED, problem);
      assertThat(whatThereIs(captures.get(1))).isEqualTo(held);
    }
  }

  @Test
  void aCaptureWhoseHttpHeadIsLostIsListedWithoutAStatus() throws IOException {
    Capture capture =
        last(
            open(new MadeUpWarc().record("response", URL, Y2010, "application/http", bytes("?\n"))),
            URL);
    assertThat(capture.status()).isEmpty();
    assertFailsAtOpen(capture, DAMAGED, "the HTTP head is malformed");
  }

  @Test
  void aBodyThatIsCutOffGivesWhatThereIsThroughItsCodings() throws IOException {
    String text =
        new Random(1).ints(20_000).mapToObj(Integer::toString).collect(Collectors.joining());
    byte[] cut = Arrays.copyOf(FormatsTest.chunks(gzip(bytes(text))), 50_000);
    MadeUpWarc warc =
        new MadeUpWarc()
            .response(URL, Y2010, 200, cut, "Transfer-Encoding: chunked", "Content-Encoding: gzip");
    assertThat(whatThereIs(last(open(warc), URL)))
        .hasSizeGreaterThan(20_000)
        .matches(text::startsWith);

    byte[] file = Arrays.copyOf(gzip(page(Y2010, text).records().get(0)), 50_000);
    assertThat(whatThereIs(last(open("a.warc.gz", file), URL)))
        .hasSizeGreaterThan(20_000)
        .matches(text::startsWith);
  }

  @Test
  void aNotModifiedReplyDoesNotReachPastADamagedCapture() throws IOException {
    MadeUpWarc warc =
        page(Y2010, "Old")
            .response(URL, Y2011, "text/plain", "Ne")
            .field("WARC-Truncated", "time")
            .response(URL, Y2012, 304, new byte[0]);
    assertThat(texts(open(warc), URL)).containsExactly("Old", DAMAGED_TEXT, DAMAGED_TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"300", "99999", "9223372036854775807"})
  void aRecordThatOverstatesItsLengthIsReadByTheLengthOfItsBody(String length) throws IOException {
    List<byte[]> records = List.of(FIRST, middle(w -> w.field("Content-Length", length)), LAST);
    for (byte[] file :
        List.of(join(records), join(records.stream().map(MadeUpWarc::gzip).toList()))) {
      assertThat(texts(open("a.warc", file), URL)).containsExactly("First", BODY, "Last");
    }
    assertThat(damage).hasSize(2).allMatch(d -> d.problem().contains("its body is whole"));
  }

  @Test
  void aMemberWithAWrongChecksumIsDamage() throws IOException {
    byte[] member = gzip(middle(w -> w));
    member[member.length - 6]++;
    byte[] file = join(List.of(gzip(FIRST), member, gzip(LAST)));
    assertAround(file, gzip(FIRST).length, "the gzip checksum is wrong");
  }

  /** Past the first MiB, another thread inflates. */
  @Test
  void aLongGzippedFileIsReadAndReportedLikeAShortOne() throws IOException {
    byte[] noise = new byte[3 << 19];
    new Random(1).nextBytes(noise);
    byte[] large =
        gzip(new MadeUpWarc().response(URL + "noise", Y2010, 200, noise).records().get(0));
    byte[] spoiled = gzip(middle(w -> w));
    spoiled[spoiled.length - 6]++;
    byte[] start = join(List.of(large, join(Collections.nCopies(1000, gzip(FIRST)))));
    byte[] nonsense = gzip(bytes("?"));
    LocalArchive archive =
        open("a.warc.gz", join(List.of(start, spoiled, large, nonsense, large, large, gzip(LAST))));
    assertThat(texts(archive, URL)).hasSize(1002).containsOnly("First", DAMAGED_TEXT, "Last");
    assertThat(archive.captures(URL + "noise")).hasSize(4);
    for (Capture capture : archive.captures(URL + "noise")) {
      assertThat(body(capture)).isEqualTo(noise);
    }
    assertThat(damage)
        .extracting(d -> (int) d.offset())
        .containsExactly(start.length, start.length + spoiled.length + large.length);
  }

  @Test
  void anArcFileIsReadOnAfterDamage() throws IOException {
    byte[] cut = FormatsTest.arc(URL, "text/plain", "A page\nthat loses\nits end, by a long way");
    byte[] file =
        join(
            List.of(
                FormatsTest.arc(URL, "text/plain", "First"),
                Arrays.copyOf(cut, cut.length - 23),
                FormatsTest.arc(URL, "text/plain", "Last")));
    assertThat(texts(open("a.arc", file), URL)).containsExactly("First", DAMAGED_TEXT, "Last");
    assertThat(damage).hasSize(1);
  }

  @Test
  void aWaczWithoutItsDirectoryGivesItsStoredRecords() throws IOException {
    byte[] zip = FormatsTest.zip(join(List.of(gzip(FIRST), gzip(LAST))), ZipEntry.STORED);
    LocalArchive archive = open("cut.wacz", Arrays.copyOf(zip, zip.length - 30));
    assertThat(texts(archive, URL)).containsExactly("First", "Last");
    assertThat(damage.get(0).problem()).contains("ZIP directory");
  }

  @Test
  void theRecordsInsideACapturedArchiveAreNotListedAfterDamage() throws IOException {
    byte[] inner = join(List.of(LAST, LAST));
    byte[] outer = new MadeUpWarc().response(URL + "a.warc", Y2011, 200, inner).records().get(0);
    LocalArchive archive = open("a.warc", Arrays.copyOf(outer, outer.length - 20));
    assertThat(archive.size()).isZero();
  }

  @Test
  void theEndOfAFileThatIsBeingWrittenIsNoDamage() throws IOException {
    byte[] file = join(List.of(gzip(FIRST), Arrays.copyOf(gzip(LAST), 100)));
    assertThat(texts(open("a.warc.gz.open", file), URL)).containsExactly("First");
    assertThat(damage).isEmpty();
    assertThat(texts(open("a.warc.gz", file), URL)).containsExactly("First");
    assertThat(damage).extracting(Damage::offset).containsExactly((long) gzip(FIRST).length);
  }

  @Test
  void aBrokenFileIsReportedAndTheOtherFilesServe() throws IOException {
    Path zstd = Files.write(folder.resolve("a.warc.zst"), HexFormat.of().parseHex("28b52ffd00"));
    Files.write(folder.resolve("b.warc"), FIRST);
    Files.write(folder.resolve("empty.warc"), new byte[0]);
    assertThat(texts(open(folder), URL)).containsExactly("First");
    assertThat(damage).hasSize(1);
    assertThat(damage.get(0).toString()).startsWith(zstd + " at offset 0: the file ends");
  }

  @Test
  void aSmallBodyThatFailsItsDigestFailsAtOpenAndIsReportedOnce() throws IOException {
    for (MadeUpWarc warc :
        List.of(
            page(Y2010, BODY).field("WARC-Payload-Digest", WRONG),
            page(Y2010, BODY).without("WARC-Payload-Digest").field("WARC-Block-Digest", WRONG))) {
      damage.clear();
      Capture capture = last(open(warc), URL);
      assertFailsAtOpen(capture, DAMAGED, "at offset 0: the body does not match its digest");
      assertFailsAtOpen(capture, DAMAGED, "made-up.warc.gz");
      assertThat(damage)
          .extracting(Damage::problem)
          .containsExactly("the body does not match its digest");
    }
  }

  @Test
  void aBodyOver256KibFailsBeforeItsLastByte() throws IOException {
    int small = 256 << 10;
    LocalArchive archive =
        open(
            page(Y2010, "x".repeat(small))
                .field("WARC-Payload-Digest", WRONG)
                .response(URL, Y2011, "text/plain", "x".repeat(2 * small))
                .field("WARC-Payload-Digest", WRONG));
    assertFailsAtOpen(archive.captures(URL).get(0), DAMAGED, "digest");
    try (Content content = last(archive, URL).open()) {
      assertThat(content.length()).hasValue(2L * small);
      assertThatThrownBy(() -> content.body().readNBytes(2 * small))
          .isInstanceOf(ArchiveException.class);
      assertThatThrownBy(() -> content.body().read()).hasMessageContaining("digest");
    }
  }

  @Test
  void chunksAndGzipThatAreCutOffFail() throws IOException {
    byte[] chunks = FormatsTest.chunks(bytes(BODY));
    for (int length : new int[] {12, 100, chunks.length - 5}) {
      byte[] cut = Arrays.copyOf(chunks, length);
      MadeUpWarc warc =
          new MadeUpWarc().response(URL, Y2010, 200, cut, "Transfer-Encoding: chunked");
      assertFailsAtOpen(last(open(warc), URL), DAMAGED, "cut off before its last chunk");
    }
    byte[] cut = Arrays.copyOf(gzip(bytes(BODY)), 25);
    MadeUpWarc warc = new MadeUpWarc().response(URL, Y2010, 200, cut, "Content-Encoding: gzip");
    assertFailsAtOpen(last(open(warc), URL), DAMAGED, "cannot be decoded as gzip");
  }

  @Test
  void aBodyThatIsMarkedAsTruncatedIsDamagedWhateverItsFramingSays() throws IOException {
    MadeUpWarc warc =
        page(Y2010, "Sized")
            .field("WARC-Truncated", "time")
            .response(
                URL, Y2011, 200, FormatsTest.chunks(bytes("Chunked")), "Transfer-Encoding: chunked")
            .field("WARC-Truncated", "time");
    assertThat(texts(open(warc), URL)).containsOnly(DAMAGED_TEXT).hasSize(2);
  }

  @Test
  void aRedirectIsOfUseWithoutItsBody() throws IOException {
    MadeUpWarc warc =
        new MadeUpWarc()
            .response(URL, Y2010, 301, new byte[0], "Location: /b", "Content-Length: 9");
    try (Content content = last(open(warc), URL).open()) {
      assertThat(content.redirect()).contains(URL + "b");
      assertThatThrownBy(() -> content.body().read()).hasMessageContaining("cut off");
    }
  }

  @Test
  void theLimitOnABodyHoldsCodedOrNot() throws IOException {
    page(Y2010, "x".repeat(1000))
        .response(URL, Y2011, 200, gzip(new byte[1000]), "Content-Encoding: gzip")
        .write(folder.resolve("a.warc"));
    assertThat(texts(open(folder, options().withMaxBodyBytes(1000)), URL)).hasSize(2);
    for (Capture capture : open(folder, options().withMaxBodyBytes(999)).captures(URL)) {
      assertFailsAtOpen(capture, TOO_LARGE, "over the limit of 999 bytes");
    }
    assertThat(damage).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1048000, 3", "1048577, 1"})
  void aHeaderMayHaveOneMib(int size, int captures) throws IOException {
    String padding = "x".repeat(size);
    MadeUpWarc warc =
        page(Y2010, "Long WARC header")
            .field("Note", padding)
            .response(URL, Y2011, 200, bytes("Long HTTP head"), "Note: " + padding)
            .response(URL, Y2012, "text/plain", "Last");
    assertThat(texts(open(warc), URL))
        .filteredOn(text -> !text.equals(DAMAGED_TEXT))
        .hasSize(captures)
        .endsWith("Last");
  }

  @ParameterizedTest
  @CsvSource({"100, 100, no WARC or ARC record", "103, 101, from here on: 3"})
  void theFirstHundredPlacesAreListed(int places, int reports, String last) throws IOException {
    open("a.warc", join(Collections.nCopies(places, join(List.of(FIRST, bytes("?"))))));
    assertThat(damage).hasSize(reports);
    assertThat(damage.get(reports - 1).problem()).contains(last);
  }

  @ParameterizedTest
  @CsvSource({"10000, 1", "10001, 0"})
  void aFileIsGivenUpAfterTenThousandFreshStarts(int starts, int captures) throws IOException {
    byte[] file = join(List.of(bytes("WARC/?".repeat(starts)), LAST));
    assertThat(open("a.warc", file).size()).isEqualTo(captures);
    assertThat(damage.toString().contains("the rest is left unread")).isEqualTo(captures == 0);
  }

  @ParameterizedTest
  @CsvSource({"100, true", "101, false"})
  void aFileThatIsGzippedAsAWholeIsGivenUpSooner(int faults, boolean finished) throws IOException {
    byte[] large = page(Y2010, "x".repeat(1 << 20)).records().get(0);
    byte[] file = gzip(join(List.of(large, bytes("WARC/?".repeat(2 * faults - 1)), LAST)));
    assertThat(open("a.warc.gz", file).size()).isEqualTo(finished ? 2 : 1);
  }

  static Stream<byte[]> packages() throws IOException {
    return Stream.of(
        FormatsTest.zip(gzip(FIRST), ZipEntry.STORED),
        FormatsTest.zip(gzip(FIRST), ZipEntry.DEFLATED),
        FormatsTest.nested(gzip(FIRST), ZipEntry.STORED, ZipEntry.DEFLATED),
        FormatsTest.withDictionary(List.of(FIRST, FIRST, FIRST), Zstd::compress));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("packages")
  void aPackageWithAnyByteChangedGivesNoWrongBody(byte[] sound) throws IOException {
    for (int at = 0; at < sound.length; at++) {
      byte[] harmed = sound.clone();
      harmed[at] ^= (byte) 0x81;
      Files.write(folder.resolve(at + ".wacz"), harmed);
    }
    assertThat(texts(open(folder), URL)).contains("First").isSubsetOf("First", DAMAGED_TEXT);
    assertThat(damage).isNotEmpty().noneMatch(d -> d.problem().contains("Exception"));
  }
}
