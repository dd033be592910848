package dev.jenaurn.archive.internal.cdx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.jenaurn.archive.internal.warc.RecordLocation;
import dev.jenaurn.archive.internal.warc.RecordSummary;
import dev.jenaurn.testing.Fuzzing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The lines of an index: their keys, their text, and how they are sorted and found. */
public class SortedLinesTest {
  private static final Instant TIME = Instant.parse("2010-01-02T03:04:05.5Z");

  @TempDir Path temp;
  private final Random random = new Random(1);

  @Test
  void theShortWayToAKeyAgreesWithTheLongWay() {
    for (int i = 0; i < 30_000; i++) {
      String url =
          pick(1, "http://", "https://")
              + pick(4, "www", "www.", ".", "a", "b.org", "2", "-", "0x7f", "xn--")
              + "/"
              + pick(5, "/", ".", "a", "B", "~", ":", "+", ",", "=", "_", "index.html");
      assertThat(SurtKeys.of(url)).as(url).isEqualTo(SurtKeys.general(url));
    }
  }

  @Test
  void anyTextSurvivesALineAndAJsonParserReadsIt() {
    for (int i = 0; i < 2000; i++) {
      RecordSummary.Revisit revisit =
          random.nextBoolean() ? null : new RecordSummary.Revisit(text(), TIME, text());
      CdxLine line =
          new CdxLine(
              new RecordSummary(text(), TIME, 200, text(), text(), text(), revisit, null),
              text(),
              new RecordLocation(
                  List.of(1L, 7L).subList(0, random.nextInt(3)),
                  2,
                  random.nextInt(2),
                  4,
                  random.nextInt(3) - 1,
                  -1),
              random.nextBoolean() ? null : "POST");
      String text = line.format();
      assertThat(text).doesNotContain("\n");
      assertThat(CdxLine.parse(text)).isEqualTo(line);
      assertThat(CdxLine.fileOf(text)).isEqualTo(line.file());
      assertThat(
              JsonParser.parseString(text.split(" ", 3)[2])
                  .getAsJsonObject()
                  .get("url")
                  .getAsString())
          .isEqualTo(line.entry().url());
    }
  }

  @Test
  void manyRunsSortIntoOneFileInWhichEveryKeyIsFound() throws IOException {
    IndexFolder folder = new IndexFolder(temp, temp);
    Files.createDirectories(folder.path());
    List<CdxLine> lines = new ArrayList<>();
    Path merged = temp.resolve("merged");
    try (Sorter sorter = new Sorter(folder, 2000)) {
      for (int i = 0; i < 1500; i++) {
        lines.add(
            line("http://example.org/" + random.nextInt(500) + (i == 7 ? "x".repeat(70_000) : "")));
        sorter.add(lines.get(i));
      }
      assertThat(sorter.finish()).hasSizeBetween(2, Sorter.MAX_RUNS);
      SortedLines.merge(sorter.finish(), line -> true, merged, read -> {});
    }
    assertThat(Files.readAllLines(merged))
        .isEqualTo(lines.stream().map(CdxLine::format).sorted().toList());

    Segment segment = new Segment(merged, 12);
    for (int i = 0; i <= 500; i++) {
      String url = "http://example.org/" + i;
      String prefix = SurtKeys.of(url) + " ";
      List<CdxLine> expected = lines.stream().filter(l -> l.entry().url().equals(url)).toList();
      List<CdxLine> forward = new ArrayList<>();
      List<CdxLine> backward = new ArrayList<>();
      segment.forward(segment.seek(prefix), prefix, forward::add);
      segment.backward(segment.seek(prefix + "~"), prefix, backward::add);
      assertThat(forward).isEqualTo(expected).isEqualTo(backward);
    }
  }

  @Test
  @Tag("slow")
  void fuzzingFindsNoLineThatBreaksTheParser() throws Exception {
    RecordSummary revisit =
        new RecordSummary(
            "http://a/\"",
            TIME,
            0,
            "a/b",
            "sha1:A",
            "id",
            new RecordSummary.Revisit("u", TIME, "i"),
            null);
    Fuzzing.run(
        SortedLinesTest.class,
        temp,
        List.of(
            line("http://example.org/").format(),
            new CdxLine(revisit, "f", new RecordLocation(List.of(1L, 7L), 2, 3, 4, 5, -1), "POST")
                .format()));
  }

  /** A line is refused in the one stated way, or it reads the same once it is written again. */
  public static void fuzzerTestOneInput(byte[] input) {
    CdxLine line;
    try {
      line = CdxLine.parse(new String(input, UTF_8));
    } catch (IllegalArgumentException refused) {
      return;
    }
    assertThat(CdxLine.parse(line.format())).isEqualTo(line);
  }

  private static CdxLine line(String url) {
    RecordSummary entry = new RecordSummary(url, TIME, 200, null, null, null, null, null);
    return new CdxLine(entry, "a.warc", new RecordLocation(List.of(), 0, 0, 1, -1, -1), null);
  }

  private String text() {
    return pick(
        4,
        "\"",
        "\\",
        "\n",
        " ",
        "\u00e9",
        "\u2028",
        "}",
        "[",
        "#",
        "%",
        "http://",
        "warc/revisit",
        ", \"filename\": \"");
  }

  private String pick(int most, String... parts) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(most); i >= 0; i--) {
      text.append(parts[random.nextInt(parts.length)]);
    }
    return text.toString();
  }
}
