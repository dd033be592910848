package dev.jenaurn.archive.internal.remote;

import static dev.jenaurn.archive.Verification.MISMATCHED;
import static dev.jenaurn.archive.Verification.UNCHECKED;
import static dev.jenaurn.archive.Verification.VERIFIED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.github.luben.zstd.Zstd;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.ResolverFixture;
import dev.jenaurn.archive.Verification;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is said of a replayed body, for replies such as pywb and the Wayback Machine give. */
class VerificationTest extends ResolverFixture {
  private static final String PAGE = "hello hello hello hello\n";
  private static final byte[] PLAIN = PAGE.getBytes(UTF_8);
  private static final byte[] GZIP = MadeUpWarc.gzip(PLAIN);
  private static final byte[] ZSTD = Zstd.compress(PLAIN);
  private static final byte[] BROTLI =
      HexFormat.of().parseHex("8b0b80" + HexFormat.of().formatHex(PLAIN) + "03");
  private static final String OTHER = digest("other".getBytes(UTF_8));
  private static final String REVISIT = "warc/revisit - ";

  private final List<String> warnings = new ArrayList<>();

  private static String digest(byte[] body) {
    return MadeUpWarc.digest(body);
  }

  private static String row(byte[] body) {
    return "text/plain 200 " + digest(body);
  }

  /** Each row is a listed media type, status and digest. */
  private Resolver serving(
      String kind, List<String> rows, int status, byte[] body, List<String> headers)
      throws IOException {
    Loopback server =
        server(
            exchange -> {
              if (Loopback.target(exchange).contains("cdx")) {
                Loopback.reply(
                    exchange,
                    200,
                    rows.stream()
                        .map(row -> "key 20100101000000 " + URL + " " + row + " 1\n")
                        .collect(Collectors.joining()));
              } else {
                exchange
                    .getResponseHeaders()
                    .set("Memento-Datetime", "Fri, 01 Jan 2010 00:00:00 GMT");
                exchange.getResponseHeaders().set("Content-Type", "text/html");
                Loopback.reply(exchange, status, body, headers.toArray(String[]::new));
              }
            });
    return resolver(options().withWarnings(warnings::add), kind + ":" + server.base());
  }

  static Stream<Arguments> replies() {
    String garbled = DigestUtils.sha1Hex(PLAIN).replaceAll("[0189]", "").toUpperCase(Locale.ROOT);
    return Stream.of(
        arguments("pywb", List.of(row(PLAIN)), PLAIN, List.of(), VERIFIED),
        arguments("pywb", List.of("text/plain 200 -"), PLAIN, List.of(), UNCHECKED),
        arguments("pywb", List.of(row(ZSTD)), ZSTD, List.of("Content-Encoding: zstd"), VERIFIED),
        arguments(
            "pywb",
            List.of(row(ZSTD)),
            ZSTD,
            List.of("X-Archive-Orig-Content-Encoding: ZSTD"),
            VERIFIED),
        arguments(
            "pywb",
            List.of(row(GZIP)),
            PLAIN,
            List.of("X-Archive-Orig-Content-Encoding: gzip"),
            UNCHECKED),
        arguments("pywb", List.of(REVISIT + digest(GZIP)), GZIP, List.of(), VERIFIED),
        arguments("pywb", List.of(REVISIT + digest(ZSTD)), ZSTD, List.of(), VERIFIED),
        arguments("pywb", List.of(REVISIT + digest(BROTLI)), BROTLI, List.of(), VERIFIED),
        arguments(
            "pywb",
            List.of(row(PLAIN)),
            PLAIN,
            List.of("X-Archive-Orig-Transfer-Encoding: chunked"),
            VERIFIED),
        arguments(
            "pywb",
            List.of("text/plain 200 " + OTHER),
            PLAIN,
            List.of("X-Archive-Orig-Transfer-Encoding: chunked"),
            UNCHECKED),
        arguments(
            "pywb",
            List.of("text/plain 200 " + StringUtils.rightPad(garbled, 32, 'A')),
            PLAIN,
            List.of(),
            MISMATCHED),
        arguments(
            "pywb", List.of("text/plain 200 " + "MADEUP".repeat(8)), PLAIN, List.of(), MISMATCHED),
        arguments(
            "wayback", List.of("text/plain 200 " + OTHER, row(PLAIN)), PLAIN, List.of(), VERIFIED),
        arguments(
            "wayback", List.of(row((PAGE + "\n").getBytes(UTF_8))), PLAIN, List.of(), VERIFIED),
        arguments(
            "wayback", List.of(row(BROTLI)), GZIP, List.of("Content-Encoding: gzip"), MISMATCHED));
  }

  @ParameterizedTest
  @MethodSource("replies")
  void givesThePageAndSaysWhetherItWasChecked(
      String kind, List<String> rows, byte[] body, List<String> headers, Verification expected)
      throws IOException {
    Resolution.Found found = found(serving(kind, rows, 200, body, headers), at(2015));
    assertThat(text(found)).isEqualTo(PAGE);
    assertThat(found.verification()).isEqualTo(expected);
    assertThat(found.failures()).isEmpty();
    assertThat(warnings).hasSize(expected == MISMATCHED ? 1 : 0);
    assertThat(found.message().contains("not verified")).isEqualTo(expected == MISMATCHED);
  }

  static Stream<Arguments> damaged() {
    return Stream.of(
        arguments("text/plain 200 " + OTHER, 200, List.of(), "lacks its listed digest"),
        arguments(row((PAGE + "\n").getBytes(UTF_8)), 200, List.of(), "lacks its listed digest"),
        arguments(
            row(PLAIN), 200, List.of("X-Crawler-Content-Length: 40"), "cut off by its crawler"),
        arguments("- 301 -", 301, List.of(), "without its target"));
  }

  @ParameterizedTest
  @MethodSource("damaged")
  void whatPywbShowsToBeDamagedIsAFailure(
      String row, int status, List<String> headers, String cause) throws IOException {
    assertThat(failed(serving("pywb", List.of(row), status, PLAIN, headers), at(2015)).message())
        .contains(cause);
  }

  @Test
  void a206IsThePageOnlyIfItsRangeIsWhole() throws IOException {
    List<String> rows = List.of("text/plain 206 " + digest(PLAIN));
    assertThat(
            text(
                serving("pywb", rows, 206, PLAIN, List.of("Content-Range: bytes 0-23/24")),
                at(2015)))
        .isEqualTo(PAGE);
    notArchived(
        serving("pywb", rows, 206, PLAIN, List.of("Content-Range: bytes 0-23/99")), at(2015));
  }

  @Test
  void aLargeBodyIsVerifiedOnlyOnceItHasBeenRead() throws IOException {
    byte[] large = "x".repeat(3 << 20).getBytes(UTF_8);
    Path warc =
        new MadeUpWarc().response(URL, year(2010), 200, large).write(temp.resolve("a.warc"));
    for (Resolver resolver :
        List.of(
            serving("pywb", List.of(row(large)), 200, large, List.of()),
            resolver(warc.toString()))) {
      Resolution.Found found = found(resolver, at(2015));
      try (Content content = found.open()) {
        assertThat(List.of(found.verification(), content.verification())).containsOnly(UNCHECKED);
        assertThat(content.body().readAllBytes()).hasSameSizeAs(large);
        assertThat(content.verification()).isEqualTo(VERIFIED);
      }
    }
  }

  @Test
  void aLargeBodyThatMismatchesIsToldAtItsEnd() throws IOException {
    Resolution.Found found =
        found(serving("wayback", List.of(row(PLAIN)), 200, new byte[3 << 20], List.of()), at(2015));
    assertThat(warnings).isEmpty();
    assertThat(text(found)).hasSize(3 << 20);
    assertThat(warnings).singleElement().asString().contains("not verified");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 100})
  void aRevisitOfTextWithControlBytesIsNoBrotli(int times) throws IOException {
    byte[] utf16 = PAGE.repeat(times).getBytes(StandardCharsets.UTF_16LE);
    assertThat(
            text(
                serving("pywb", List.of(REVISIT + digest(utf16)), 200, utf16, List.of()), at(2015)))
        .isEqualTo(new String(utf16, UTF_8));
  }

  @Test
  void atPywbOnlyTheRowsOwnDigestCounts() throws IOException {
    failed(
        serving("pywb", List.of("text/plain 200 " + OTHER, row(PLAIN)), 200, PLAIN, List.of()),
        at(2015));
  }
}
