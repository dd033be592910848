package dev.jenaurn.archive.internal.cdx;

import static dev.jenaurn.archive.ArchiveException.Reason.DAMAGED;
import static dev.jenaurn.testing.MadeUpWarc.gzip;
import static dev.jenaurn.testing.MadeUpWarc.join;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.internal.warc.WarcDates;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound files, in the many ways that crawlers write them. */
class FormatsTest extends LocalFixture {
  private static final String LONG = "A made-up line.\n".repeat(30_000);
  private static final String HTTP = "application/http;msgtype=response";

  static Stream<Arguments> packagings() throws IOException {
    List<byte[]> records =
        new MadeUpWarc()
            .response(URL, Y2010, "text/plain", LONG)
            .request("GET")
            .response(URL, Y2011, "text/plain", "Second")
            .revisit(URL, Y2012)
            .records();
    byte[] plain = join(records);
    byte[] members = join(records.stream().map(MadeUpWarc::gzip).toList());
    List<byte[]> blocks = new ArrayList<>();
    for (int at = 0; at < plain.length; at += 97) {
      blocks.add(gzip(Arrays.copyOfRange(plain, at, Math.min(at + 97, plain.length))));
    }
    return Stream.of(
        Arguments.of("plain.warc", plain),
        Arguments.of("members.warc.gz", members),
        Arguments.of("MISNAMED.WARC", members),
        Arguments.of("whole.warc.gz", gzip(plain)),
        Arguments.of("blocks.warc.gz", join(blocks)),
        Arguments.of("frames.warc.zst", join(records.stream().map(Zstd::compress).toList())),
        Arguments.of("whole.warc.zst", Zstd.compress(plain)),
        Arguments.of("dictionary.warc.zst", withDictionary(records, UnaryOperator.identity())),
        Arguments.of("packed-dictionary.warc.zst", withDictionary(records, Zstd::compress)),
        Arguments.of(
            "dictionary.wacz", zip(withDictionary(records, Zstd::compress), ZipEntry.STORED)),
        Arguments.of("nested.wacz", nested(members, ZipEntry.STORED, ZipEntry.STORED)),
        Arguments.of(
            "nested-inner-deflated.wacz", nested(members, ZipEntry.DEFLATED, ZipEntry.STORED)),
        Arguments.of(
            "nested-outer-deflated.wacz", nested(members, ZipEntry.STORED, ZipEntry.DEFLATED)),
        Arguments.of(
            "nested-both-deflated.wacz", nested(plain, ZipEntry.DEFLATED, ZipEntry.DEFLATED)),
        Arguments.of("stored.wacz", zip(plain, ZipEntry.STORED)),
        Arguments.of("stored-members.wacz", zip(members, ZipEntry.STORED)),
        Arguments.of("deflated.wacz", zip(plain, ZipEntry.DEFLATED)),
        Arguments.of("deflated-members.wacz", zip(members, ZipEntry.DEFLATED)),
        Arguments.of("deflated-whole.wacz", zip(gzip(plain), ZipEntry.DEFLATED)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("packagings")
  void everyPackagingGivesTheSameCaptures(String name, byte[] file) throws IOException {
    assertThat(texts(open(name, file), URL)).containsExactly(LONG, "Second", "Second");
    assertThat(damage).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"text/plain", "text/plain 200 - - 0 made-up.arc", "text/plain; x=y"})
  void readsBothVersionsOfArc(String fields) throws IOException {
    String reply = "HTTP/1.0 200 OK\nContent-Type: text/html\n\nHello";
    List<byte[]> records =
        List.of(
            arc("filedesc://made-up.arc", fields, "1 0 Made up\n"),
            arc("http://example.org/a b/caf\u00e9", fields, reply),
            arc(URL, fields, "A reply from before HTTP had headers"));
    for (byte[] file :
        List.of(join(records), join(records.stream().map(MadeUpWarc::gzip).toList()))) {
      LocalArchive archive = open("made-up.arc", file);
      assertThat(texts(archive, URL + "a%20b/caf%C3%A9")).containsExactly("Hello");
      assertThat(texts(archive, URL)).containsExactly("A reply from before HTTP had headers");
      assertThat(last(archive, URL + "a%20b/caf%C3%A9").digest())
          .contains(MadeUpWarc.digest(bytes("Hello")));
      assertThat(archive.size()).isEqualTo(2);
    }
    assertThat(damage).isEmpty();
  }

  static byte[] arc(String url, String fields, String block) {
    return bytes(
        url + " 192.0.2.1 20100101000000 " + fields + " " + block.length() + "\n" + block + "\n");
  }

  @ParameterizedTest
  @CsvSource({
    "2014, 2014-01-01T00:00:00Z",
    "2014-03, 2014-03-01T00:00:00Z",
    "2014-03-02T01:02Z, 2014-03-02T01:02:00Z",
    "2014-03-02T01:02:03.123456789Z, 2014-03-02T01:02:03.123456789Z",
    "2014-03-02T01:02:03+01:00, 2014-03-02T00:02:03Z",
    "2016-12-31T23:59:60Z, 2016-12-31T23:59:59Z",
    "20140302010203, 2014-03-02T01:02:03Z",
  })
  void readsDatesOfAnyPrecision(String written, String time) throws IOException {
    LocalArchive archive = open(new MadeUpWarc().response(URL, written, "text/plain", "Hi"));
    assertThat(last(archive, URL).time()).hasToString(time);
    assertThat(texts(archive, URL)).containsExactly("Hi");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<http://example.org/a>|http://example.org/a",
        "http://example.org/a b|http://example.org/a%20b",
        "http://b\u00fccher.example/\u00e9|http://xn--bcher-kva.example/%C3%A9",
        "HTTP://Example.ORG:80|http://example.org/",
        "http://example.org/a#part|http://example.org/a",
        "http://example.org/\"q\"\\|http://example.org/%22q%22%5C",
        "https://www.www2.example.org/|http://www2.example.org/",
        "ftp://example.org/file|ftp://example.org/file",
      })
  void aUrlIsFoundHoweverItWasWritten(String written, String asked) throws IOException {
    LocalArchive archive = open(new MadeUpWarc().response(written, Y2010, "text/plain", "Hi"));
    assertThat(texts(archive, asked)).containsExactly("Hi");
    assertThat(archive.capturesAround(asked, Instant.EPOCH, 1)).hasSize(1);
  }

  @Test
  void onlyRepliesResourcesAndRevisitsAreCaptures() throws IOException {
    LocalArchive archive =
        open(
            new MadeUpWarc()
                .resource(URL, Y2010, "text/turtle; charset=utf-8", "HTTP is a protocol.")
                .request("GET")
                .record("metadata", URL, Y2011, "text/plain", bytes("via: elsewhere"))
                .record("conversion", URL, Y2011, "text/plain", bytes("Its text")));
    assertThat(texts(archive, URL)).containsExactly("HTTP is a protocol.");
    assertThat(last(archive, URL).mediaType()).contains("text/turtle");
    try (Content content = last(archive, URL).open()) {
      assertThat(content.status()).isEqualTo(200);
      assertThat(content.contentType()).contains("text/turtle; charset=utf-8");
      assertThat(content.length()).hasValue(19);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"POST", "HEAD", "OPTIONS"})
  void onlyTheReplyToAGetIsTheStateOfAUrl(String method) throws IOException {
    MadeUpWarc warc =
        new MadeUpWarc()
            .response(URL, Y2010, "text/plain", "State")
            .request("GET")
            .response(URL, Y2010, "text/plain", "Request comes last")
            .request(method)
            .record(
                "request", URL, Y2011, "application/http", bytes(method + " / HTTP/1.1\r\n\r\n"))
            .field("WARC-Record-ID", "<urn:example:request>")
            .response(URL, Y2011, "text/plain", "Request comes first")
            .field("WARC-Concurrent-To", "<urn:example:request>")
            .response(URL, Y2012, "text/plain", "No pointer")
            .request(method)
            .without("WARC-Concurrent-To")
            .response(URL, Y2012, 200, new byte[0], "Content-Length: 500")
            .request(method);
    assertThat(texts(open(warc), URL)).containsExactly("State");
    assertThat(damage).as("a reply to HEAD has no body").hasSize(method.equals("HEAD") ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource({"64, 0", "65, 1"})
  void aRequestIsPairedAcross64OtherReplies(int between, int listed) throws IOException {
    MadeUpWarc warc =
        new MadeUpWarc()
            .response(URL, Y2010, "text/plain", "Posted")
            .field("WARC-Record-ID", "<urn:example:reply>");
    for (int i = 0; i < between; i++) {
      warc.response(URL + i, Y2010, "text/plain", "Other");
    }
    warc.request("POST").field("WARC-Concurrent-To", "<urn:example:reply>");
    assertThat(open(warc).captures(URL)).hasSize(listed);
  }

  @Test
  void aPartOfABodyIsNoCaptureUnlessItIsAllOfIt() throws IOException {
    LocalArchive archive =
        open(
            new MadeUpWarc()
                .response(URL, Y2010, 206, bytes("abc"), "Content-Range: bytes 0-2/3")
                .response(URL, Y2011, 206, bytes("ab"), "Content-Range: bytes 0-1/3"));
    assertThat(texts(archive, URL)).containsExactly("abc");
    assertThat(last(archive, URL).status()).hasValue(200);
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "4, 0"})
  void zipFilesMayBeNestedThreeDeep(int depth, int captures) throws IOException {
    byte[] file =
        zip(
            join(new MadeUpWarc().response(URL, Y2010, "text/plain", "A").records()),
            ZipEntry.STORED);
    for (int i = 1; i < depth; i++) {
      file = zip("inner.wacz", file, ZipEntry.STORED);
    }
    assertThat(open("a.wacz", file).size()).isEqualTo(captures);
    assertThat(damage).hasSize(1 - captures);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http/1.1 404 not found",
        "HTTP/2 404",
        "h2 404",
        "H3 404 ",
        "HTTP/2.0 404",
        "HTTP 404 Not Found",
        "HTTP/1.1  404\tNo",
        "HTTP/1.1 404Gone",
        "http/2+quic/43 404",
        "\r\nHTTP/1.1 404 No"
      })
  void aSloppyStatusLineIsRead(String line) throws IOException {
    byte[] block = bytes(line + "\r\ncontent-type: a/b\r\n\r\nGone");
    for (String type : line.startsWith("\r") ? List.of(HTTP) : List.of(HTTP, "a/b")) {
      Capture capture =
          last(open(new MadeUpWarc().record("response", URL, Y2010, type, block)), URL);
      assertThat(capture.status()).hasValue(404);
      assertThat(body(capture)).isEqualTo(bytes("Gone"));
    }
  }

  @Test
  void bytesOfAUrlThatAreNotUtf8AreKeptAsEscapes() throws IOException {
    MadeUpWarc warc =
        new MadeUpWarc()
            .response(URL + "caf~1", Y2010, "text/plain", "Acute")
            .response(URL + "caf~2", Y2010, "text/plain", "Grave");
    String file =
        new String(join(warc.records()), ISO_8859_1)
            .replace("~1", "\u00e9")
            .replace("~2", "\u00e8");
    LocalArchive archive = open("a.warc", file.getBytes(ISO_8859_1));
    assertThat(archive.capturesAround(URL + "caf%E9", Instant.EPOCH, 9))
        .singleElement()
        .satisfies(capture -> assertThat(body(capture)).isEqualTo(bytes("Acute")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    # surplus | Content-Length | payload digest of | block digest of | body
    \\r\\n | 4 | Text | | Text
    \\r\\n | 4 | Text | whole | Text
    \\r\\n | 4 | | whole | Text
    \\r\\n | 4 | | | Text
    \\r | | Text | | Text
    \\r | | | short | Text
    \\n | 4 | Text\\n | | Text\\n
    \\n | | | | Text\\n
    s! | 4 | | | Texts!
    s! | 4 | Text | | (damaged)
    """)
  void lineEndsAfterABodyAreLeftOffWhereADigestOrItsLengthProvesThat(
      String surplus, Integer length, String payload, String block, String body)
      throws IOException {
    String reply =
        "HTTP/1.1 200 OK\r\n"
            + (length == null ? "" : "Content-Length: " + length + "\r\n")
            + "\r\nText";
    byte[] whole = bytes(reply + surplus.translateEscapes());
    MadeUpWarc warc =
        new MadeUpWarc().record("response", URL, Y2010, HTTP, whole).without("WARC-Block-Digest");
    if (payload != null) {
      warc.field("WARC-Payload-Digest", MadeUpWarc.digest(bytes(payload.translateEscapes())));
    }
    if (block != null) {
      warc.field(
          "WARC-Block-Digest", MadeUpWarc.digest(block.equals("whole") ? whole : bytes(reply)));
    }
    assertThat(texts(open(warc), URL)).containsExactly(body.translateEscapes());
  }

  @Test
  void aLastLineEndThatTheRecordsLengthMissedIsRestored() throws IOException {
    MadeUpWarc warc = new MadeUpWarc().response(URL, Y2010, "text/plain", "Text\n");
    String record = new String(warc.records().get(0), ISO_8859_1);
    int length = record.length() - record.indexOf("HTTP/1.1") - 4;
    assertThat(texts(open(warc.field("Content-Length", "" + (length - 1))), URL))
        .containsExactly("Text\n");
  }

  @Test
  void aRequestRecordWithoutARequestLineHidesNoReply() throws IOException {
    assertThat(
            open(new MadeUpWarc().response(URL, Y2010, "text/plain", "A").request("HTTP/1.1"))
                .size())
        .isOne();
  }

  @Test
  void aDigestCountsUnderEitherLabel() throws IOException {
    byte[] block = bytes("HTTP/1.1 200 OK\r\n\r\nText");
    MadeUpWarc warc =
        new MadeUpWarc()
            .record("response", URL, Y2010, HTTP, block)
            .without("WARC-Block-Digest")
            .field("WARC-Payload-Digest", MadeUpWarc.digest(block))
            .record("response", URL, Y2011, HTTP, block)
            .field("WARC-Block-Digest", MadeUpWarc.digest(bytes("Text")));
    assertThat(texts(open(warc), URL)).containsExactly("Text", "Text");
  }

  @ParameterizedTest
  @CsvSource({
    "2009-03-65T08:43:19-0800, 2009-03-06T16:43:19Z",
    "2008-10-294T05:21:46-0700, 2008-10-20T12:21:46Z",
    "2009-04-65T08:43:19Z,",
    "2009-12-366T00:00:00Z,"
  })
  void aDayOfTheYearIsReadWhereItsMonthAgrees(String written, Instant time) {
    assertThat(WarcDates.parse(written)).isEqualTo(time);
  }

  @Test
  void requestsThatComeFirstAndPointNowhereArePairedInOrder() throws IOException {
    MadeUpWarc warc = new MadeUpWarc();
    for (String method : List.of("GET", "POST", "GET", "options")) {
      warc.record("request", URL, Y2010, "application/http", bytes(method + " / HTTP/1.1\r\n\r\n"))
          .response(URL, "2010-01-01T00:00:02Z", "text/plain", method);
    }
    assertThat(texts(open(warc), URL)).containsExactly("GET", "GET");
  }

  @Test
  void spellingsThatDifferOnlyInOptionalEscapesShareAKey() {
    for (char c : "!'()*,:@$[]/?".toCharArray()) {
      for (String start : List.of(URL + "?z=1&a=", URL + "?" + "x".repeat(2030), URL + "a", URL)) {
        if (start.contains("?") || (c != '/' && c != '?')) {
          assertThat(SurtKeys.of(start + "%%%02Xb".formatted((int) c).repeat(3)))
              .isEqualTo(SurtKeys.of(start + (c + "b").repeat(3)));
        }
      }
    }
  }

  @Test
  void interimRepliesAndBareLineFeedsAreRead() throws IOException {
    byte[] block = bytes("HTTP/1.1 100 Continue\n\nHTTP/1.1 404\nContent-Type: a/b\n\nGone");
    byte[] record = new MadeUpWarc().record("response", URL, Y2010, HTTP, block).records().get(0);
    String file = new String(record, ISO_8859_1).replace("\r\n", "\n").replace("C/1.1", "C/0.18");
    LocalArchive archive = open("old.warc", bytes(file.repeat(2)));
    assertThat(texts(archive, URL)).containsExactly("Gone", "Gone");
    assertThat(last(archive, URL).status()).hasValue(404);
    assertThat(damage).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "/b, http://example.org/b",
    "../../b c, http://example.org/b%20c",
    "?y, http://example.org/dir/a?y",
    "b//c#part, http://example.org/dir/b//c#part",
    "//other.example, http://other.example/",
    "https://other.example/caf\u00e9, https://other.example/caf%C3%A9",
  })
  void aRedirectLeadsToAnAbsoluteUrl(String location, String target) throws IOException {
    LocalArchive archive = open(new MadeUpWarc().redirect(URL + "dir/a?x", Y2010, 302, location));
    try (Content content = last(archive, URL + "dir/a?x").open()) {
      assertThat(content.status()).isEqualTo(302);
      assertThat(content.redirect()).contains(target);
    }
  }

  static Stream<Arguments> codings() {
    String chunked = "Transfer-Encoding: chunked";
    String zipped = "Content-Encoding: gzip";
    byte[] text = bytes("12\nmonkeys and some more text");
    return Stream.of(
        Arguments.of("chunks", chunks(text), List.of(chunked)),
        Arguments.of("chunks of gzip", chunks(gzip(text)), List.of(chunked, zipped)),
        Arguments.of(
            "gzip in transfer", chunks(gzip(text)), List.of("Transfer-Encoding: gzip, chunked")),
        Arguments.of("chunks undone", text, List.of(chunked, "Content-Length: -1")),
        Arguments.of("gzip undone", text, List.of(zipped, "Content-Length: 49")),
        Arguments.of("chunks with no header", chunks(text), List.of()),
        Arguments.of("gzip with no header", gzip(text), List.of("Content-Type: text/html")),
        Arguments.of("too small a length", text, List.of("Content-Length: 5")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("codings")
  void theBytesDecideHowABodyIsCoded(String unused, byte[] stored, List<String> headers)
      throws IOException {
    String text = "12\nmonkeys and some more text";
    for (byte[] digested : List.of(stored, bytes(text))) {
      MadeUpWarc warc =
          new MadeUpWarc()
              .response(URL, Y2010, 200, stored, headers.toArray(String[]::new))
              .field("WARC-Payload-Digest", MadeUpWarc.digest(digested));
      assertThat(texts(open(warc), URL)).containsExactly(text);
    }
  }

  @Test
  void aFileThatWasServedAsGzipStaysGzip() throws IOException {
    byte[] file = gzip(bytes("Data"));
    LocalArchive archive =
        open(
            new MadeUpWarc()
                .response(URL + "a.ttl.gz", Y2010, 200, file, "Content-Type: text/turtle")
                .response(URL + "b", Y2010, 200, file, "Content-Type: application/gzip"));
    assertThat(body(last(archive, URL + "a.ttl.gz"))).isEqualTo(file);
    assertThat(body(last(archive, URL + "b"))).isEqualTo(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SHA-1", "SHA-256", "SHA-512", "MD5"})
  void digestsAreCheckedInAnySpelling(String algorithm) throws Exception {
    byte[] digest = MessageDigest.getInstance(algorithm).digest(bytes("Hi"));
    for (String value :
        List.of(HexFormat.of().formatHex(digest), Base64.getEncoder().encodeToString(digest))) {
      LocalArchive archive =
          open(
              new MadeUpWarc()
                  .response(URL, Y2010, "text/plain", "Hi")
                  .field("WARC-Payload-Digest", algorithm + ":" + value)
                  .response(URL, Y2011, "text/plain", "Ho")
                  .field("WARC-Payload-Digest", algorithm + ":" + value));
      List<Capture> captures = archive.captures(URL);
      assertThat(body(captures.get(0))).isEqualTo(bytes("Hi"));
      assertFailsAtOpen(captures.get(1), DAMAGED, "does not match its digest");
    }
  }

  static byte[] chunks(byte[] body) {
    List<byte[]> parts = new ArrayList<>();
    for (int at = 0; at < body.length; at += 11) {
      byte[] chunk = Arrays.copyOfRange(body, at, Math.min(at + 11, body.length));
      parts.addAll(List.of(bytes("%X ;a=b\r\n".formatted(chunk.length)), chunk, bytes("\r\n")));
    }
    parts.add(bytes("0\r\n\r\n"));
    return join(parts);
  }

  static byte[] withDictionary(List<byte[]> records, UnaryOperator<byte[]> packing) {
    byte[] dictionary = records.get(2);
    byte[] packed = packing.apply(dictionary);
    List<byte[]> parts = new ArrayList<>();
    parts.add(
        ByteBuffer.allocate(8)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(0x184D2A5D)
            .putInt(packed.length)
            .array());
    parts.add(packed);
    records.forEach(record -> parts.add(Zstd.compressUsingDict(record, dictionary, 3)));
    return join(parts);
  }

  static byte[] nested(byte[] warc, int inner, int outer) throws IOException {
    return zip("crawl.wacz", zip(warc, inner), outer);
  }

  static byte[] zip(byte[] warc, int method) throws IOException {
    return zip("archive/data.warc.gz", warc, method);
  }

  private static byte[] zip(String name, byte[] warc, int method) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(file)) {
      zip.putNextEntry(new ZipEntry("datapackage.json"));
      zip.write(bytes("{}"));
      ZipEntry entry = new ZipEntry(name);
      CRC32 crc = new CRC32();
      crc.update(warc);
      entry.setMethod(method);
      entry.setCrc(crc.getValue());
      entry.setSize(warc.length);
      zip.putNextEntry(entry);
      zip.write(warc);
    }
    return file.toByteArray();
  }

  @Test
  void longUrlsThatShareAKeyStayApart() throws IOException {
    String start = "example.org/%" + "25".repeat(30_000);
    LocalArchive archive =
        open(
            new MadeUpWarc()
                .response("https://www." + start + "a", Y2010, "text/plain", "A")
                .response("http://" + start + "b", Y2010, "text/plain", "B"));
    List<Capture> found = archive.capturesAround("http://" + start + "a", Instant.EPOCH, 9);
    assertThat(found).hasSize(1);
    assertThat(body(found.get(0))).isEqualTo(bytes("A"));
  }

  /** This is how {@code urn capture} stores a site that insists on https. */
  @Test
  void aRedirectToHttpsMayShareItsDateWithThePage() throws IOException {
    MadeUpWarc warc = new MadeUpWarc();
    for (String date : List.of(Y2010, "2010-01-01T00:00:00.5Z")) {
      warc.redirect(URL, date, 301, "https://example.org/")
          .response("https://example.org/", date, "text/plain", date);
    }
    Resolver resolver = Resolver.of(List.of(open(warc)));
    for (String date : List.of(Y2010, "2010-01-01T00:00:00.5Z")) {
      var found = (Resolution.Found) resolver.resolve(Duri.of(URL, Instant.parse(date)));
      assertThat(body(found.capture())).isEqualTo(bytes(date));
    }
  }
}
