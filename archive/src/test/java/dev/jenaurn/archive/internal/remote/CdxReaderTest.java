package dev.jenaurn.archive.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.jenaurn.archive.internal.remote.CdxReader.Page;
import dev.jenaurn.testing.Fuzzing;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class CdxReaderTest {
  private static final String DIGEST = "Q336IN72UWT7ZYK5DXOLT2XK5I3XMZ5Y";
  private static final String START = "org,e)/ 20140102030405 http://e.org/ text/html 200 ";
  private static final String LINE = START + DIGEST + " 12";
  private static final String JSON =
      "\"url\": \"http://e.org/\", \"mime\": \"text/html\", \"status\": \"200\", \"digest\": \"sha1:"
          + DIGEST
          + "\", \"more\": [{}]}";

  /** One made-up capture in each form. */
  static final List<String> FORMS =
      List.of(
          LINE,
          "\uFEFF\r\n" + LINE + "\r\n\r\n",
          START + "86f7e437faa5a7fce15d1ddcb9eaeaea377667b8 -",
          " CDX N b a m s k r V g\n" + START + DIGEST + " - 7 a.warc\n",
          START + DIGEST + " - - 12 7 a.warc\n",
          "org,e)/ 20140102030405678 {" + JSON,
          "{\"timestamp\": 20140102030405, " + JSON,
          "[[\"timestamp\",\"original\",\"mimetype\",\"statuscode\",\"digest\"],\n"
              + "[20140102030405,\"http://e.org/\",\"text/html\",200,\""
              + DIGEST
              + "\"],[],[\"key\"]]");

  private static Page read(String text) throws IOException {
    return CdxReader.read(new StringReader(text), 100, 1 << 20);
  }

  @ParameterizedTest
  @FieldSource("FORMS")
  void readsEachForm(String text) throws IOException {
    assertThat(read(text).rows())
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.url()).isEqualTo("http://e.org/");
              assertThat(row.time()).isEqualTo("2014-01-02T03:04:05Z");
              assertThat(row.details())
                  .isEqualTo(new RemoteCapture.Details(200, "text/html", "sha1:" + DIGEST));
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", " \n", "[]", "[[\"timestamp\",\"url\"]]", "k 20140002030405 u - - - -"})
  void isEmptyWhenThereIsNoSoundRow(String text) throws IOException {
    assertThat(read(text).rows()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<html>Try again later</html>",
        "one two three four five six seven",
        "{\"error\": \"busy\"}",
        "[\"error\"]",
        "[[\"timestamp\",\"url\"],[\"20140102030405\",\"http://e.o"
      })
  void refusesWhatIsNoListing(String text) {
    assertThatThrownBy(() -> read(text)).isInstanceOf(IOException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"junk", "{", "{\"url\": \"\\u12\"}", "k 1 {\"a\":", "\nnot-a-key"})
  void aBadRowCostsNoOther(String bad) throws IOException {
    Page page = read(LINE + "\n" + bad + "\n" + LINE);
    assertThat(page.rows()).hasSize(2);
    assertThat(page.resumeKey()).isEmpty();
  }

  @Test
  void readsARowUpToItsLimit() throws IOException {
    String longest = "k".repeat(CdxReader.MAX_ROW_LENGTH - LINE.length()) + LINE;
    assertThat(read(longest + "\n" + LINE).rows()).hasSize(2);
    assertThat(read("k" + longest + "\n" + LINE).rows()).hasSize(1);
    assertThatThrownBy(() -> read("[[\"" + longest + longest)).hasMessageContaining("more than");
  }

  @Test
  @Tag("slow")
  void survivesFuzzing(@TempDir Path folder) throws Exception {
    Fuzzing.run(Target.class, folder, FORMS);
  }

  /** Any text gives rows that make sense, or an {@link IOException}. */
  public static final class Target {
    private Target() {}

    public static void fuzzerTestOneInput(byte[] input) {
      Page page;
      try {
        page = CdxReader.read(new StringReader(new String(input, UTF_8)), 3, 500);
      } catch (IOException refused) {
        return;
      }
      boolean sound =
          page.rows().size() <= page.count()
              && page.count() <= 3
              && page.rows().stream().noneMatch(row -> row.url().isEmpty() || row.offset() < -1);
      if (!sound) {
        throw new AssertionError(page);
      }
    }
  }
}
