package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** All captures here are made up. */
class DriftCommandsTest {
  private static final String TERMS =
      "PREFIX : <http://v.example/> :Mill a <http://www.w3.org/2002/07/owl#Class> . ";

  @TempDir Path folder;
  private final Loopback site =
      Loopback.serve(
          exchange ->
              Loopback.reply(exchange, 200, "<p>The wheel is of ash.", "Content-Type: text/html"));
  private final String page = site.base() + "/mill";
  private Path warc;

  @BeforeEach
  void writeArchive() throws IOException {
    warc =
        new MadeUpWarc()
            .response(
                page,
                "2010-06-01T00:00:00Z",
                "text/html",
                "<script>1</script><p>The wheel is of oak.")
            .response(
                page,
                "2012-06-01T00:00:00Z",
                "text/html",
                "<script>2</script><p>The wheel is of oak.")
            .response(page, "2014-06-01T00:00:00Z", "text/html", "<p>The wheel is of ash.")
            .response("http://v.example/", "2010-06-01T00:00:00Z", "text/turtle", TERMS)
            .response(
                "http://v.example/",
                "2012-06-01T00:00:00Z",
                "text/turtle",
                TERMS + TERMS.replace("Mill", "Weir"))
            .write(folder.resolve("a.warc"));
  }

  @AfterEach
  void stop() {
    site.close();
  }

  private Run urn(String stdin, Object... args) {
    return new Run().variable("URN_ARCHIVE", warc).stdin(stdin).run(args);
  }

  private String name(int year) {
    return "urn:duri:" + year + ":" + page;
  }

  @Test
  void diffTellsTheSameFromChangedFromUnknown() {
    assertThat(urn("", "diff", name(2011), name(2013)).exit()).isZero();
    Run changed = urn("", "diff", name(2011), "--live");
    assertThat(changed.exit()).isEqualTo(1);
    assertThat(changed.lines())
        .startsWith("- The wheel is of [-oak-].", "+ The wheel is of {+ash+}.");
    assertThat(urn("", "diff", name(2001), name(2013)).exit()).isEqualTo(3);
    assertThat(urn("", "diff", name(2011)).exit()).isEqualTo(2);
  }

  @Test
  void diffSumsUpAVocabularyOrWritesItsPatch() {
    String[] names = {"urn:duri:2011:http://v.example/", "urn:duri:2013:http://v.example/"};
    assertThat(urn("", "diff", names[0], names[1]).out())
        .contains("+ :Weir a owl:Class", "1 term added");
    assertThat(urn("", "diff", names[0], names[1], "--patch").out())
        .contains("A <http://v.example/Weir> ");
    assertThat(urn("", "diff", name(2011), name(2015), "--patch").err()).contains("needs RDF");
  }

  @Test
  void driftGivesALineForEachNameAndFailsOnlyForRot() {
    String cites = "<urn:x:a> <urn:x:cites> <%s>, <%s> .";
    Run fine = urn(cites.formatted(name(2015), name(2001)), "drift", "-", "--json");
    assertThat(fine.exit()).isZero();
    assertThat(fine.lines())
        .hasSize(2)
        .anyMatch(line -> line.contains("\"state\":\"same\",\"similarity\":1.0"))
        .anyMatch(line -> line.contains("\"state\":\"unknown\",\"similarity\":null"));
    Run rotten =
        urn(
            cites.formatted(name(2011), name(2013)),
            "drift",
            "-",
            "--until",
            "2015",
            "--report",
            folder.resolve("r.html"));
    assertThat(rotten.exit()).isEqualTo(1);
    assertThat(rotten.lines()).endsWith("2 names: 0 gone, 2 changed, 0 unknown, 0 moved, 0 same");
    assertThat(folder.resolve("r.html")).content(UTF_8).contains("2 of 2 links changed or gone");
  }

  @Test
  void historyTellsARealChangeFromNewBytes() {
    assertThat(urn("", "history", page, "--changes").lines()).hasSize(3);
    assertThat(urn("", "history", page, "--changes", "--similarity").lines())
        .hasSize(2)
        .last()
        .asString()
        .contains("changed  0.71");
  }

  @Test
  void similarityIsADoubleAndUnboundWithoutACapture() {
    String query =
        "SELECT (<urn:similarity>(<%s>, <%s>) AS ?a) (<urn:similarity>(<%1$s>, <%3$s>) AS ?b) {}";
    assertThat(
            urn(
                    query.formatted(name(2011), name(2013), name(2001)),
                    "query",
                    "-",
                    "--results",
                    "tsv")
                .lines())
        .containsExactly("?a\t?b", "1.0e0\t");
  }
}
