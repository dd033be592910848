package dev.jenaurn.archive.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.internal.notation.HttpDates;
import dev.jenaurn.testing.Fuzzing;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkFormatTest {
  private static final Instant TIME = Instant.parse("2014-01-03T03:03:21Z");
  private static final String TIMEMAP =
      """
      \uFEFF<http://e.org/a,b;c>;REL=original,\r
      </m/1>
        ; rel = "first  Memento"; rel=ignored
        ; datetime="Fri, 3 Jan 2014 03:03:21 GMT"; title="a \\"b\\", <c>"; flag
      <last>; rel=timemap,
      """;

  @Test
  void readsCommasQuotesAndLinksThatSpanLines() {
    List<Link> links = LinkFormat.parse(TIMEMAP);
    assertThat(links)
        .extracting(Link::target)
        .containsExactly("http://e.org/a,b;c", "/m/1", "last");
    assertThat(links.get(0).hasRel("original")).isTrue();
    Link memento = links.get(1);
    assertThat(List.of("first", "memento", "ignored", "mem"))
        .filteredOn(memento::hasRel)
        .containsExactly("first", "memento");
    assertThat(memento.time("datetime")).contains(TIME);
    assertThat(memento.parameter("title")).contains("a \"b\", <c>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"junk", "<open", "<x>; rel=\"open", "<x> junk", "<x>; rel=\"a\"b"})
  void aMalformedLinkCostsNoOther(String bad) {
    assertThat(LinkFormat.parse("<a>; rel=a,\n" + bad + ",\n<b>; rel=b"))
        .extracting(Link::target)
        .containsExactly("a", "b");
  }

  @Test
  void readsALinkUpToItsLimit() {
    String longest = "x".repeat(LinkFormat.MAX_LINK_LENGTH);
    assertThat(LinkFormat.parse("<" + longest + ">,<b>")).hasSize(2);
    assertThat(LinkFormat.parse("<" + longest + "x>,<b>")).hasSize(1);
  }

  @Test
  void whatIsWrittenStaysOneLinkOnOneLine() {
    Link link = Link.of("http://e.org/é>; rel=x\r\n", "a\"\\\n").with("datetime", TIME);
    assertThat(Link.header(List.of(link)))
        .isEqualTo(
            "<http://e.org/%C3%A9%3E%3B%20rel=x%0D%0A>; rel=\"a\\\"\\\\%0A\";"
                + " datetime=\"Fri, 03 Jan 2014 03:03:21 GMT\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Fri, 3 Jan 2014 03:03:21 GMT",
        "fri, 03 jan 2014 03:03:21 gmt",
        "Mon, 03 Jan 2014 03:03:21 UTC",
        "03 Jan 2014 04:03:21 +0100"
      })
  void anArchivesSloppyDateIsReadButAClientsIsNot(String date) {
    assertThat(HttpDates.parse(date)).contains(TIME);
    assertThat(HttpDates.parseStrictly(date)).isEmpty();
    assertThat(HttpDates.parseStrictly(HttpDates.format(TIME))).contains(TIME);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "yesterday", "Mon, 31 Feb 2014 03:03:21 GMT", "2014-01-03"})
  void refusesWhatIsNoDate(String date) {
    assertThat(HttpDates.parse(date)).isEmpty();
  }

  @Test
  @Tag("slow")
  void survivesFuzzing(@TempDir Path folder) throws Exception {
    Fuzzing.run(Target.class, folder, List.of(TIMEMAP));
  }

  /** Whatever is read can be written, and what was written is read back as it is. */
  public static final class Target {
    private Target() {}

    public static void fuzzerTestOneInput(byte[] input) {
      List<Link> links = LinkFormat.parse(new String(input, UTF_8));
      for (Link link : links) {
        Optional<Instant> time = link.time("datetime");
        if (!time.map(HttpDates::format).flatMap(HttpDates::parseStrictly).equals(time)) {
          throw new AssertionError(link);
        }
      }
      String header = Link.header(links);
      List<Link> again = LinkFormat.parse(header);
      if (again.size() != links.size() || !Link.header(again).equals(header)) {
        throw new AssertionError(header);
      }
    }
  }
}
