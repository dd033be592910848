package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.jenaurn.name.Duri;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NameCommandsTest {
  static final String ACME =
      """
      @prefix urn: <https://w3id.org/jena-urn#> .
      [] a urn:Namespace ; urn:namespaceId "acme" ; urn:pattern "[a-z]+[0-9]+" ;
         urn:caseInsensitivePart 0 ; urn:urlTemplate "https://id.example/{nss}" .
      """;

  @Test
  void normalizesEachArgument() {
    Run run = Run.urn("normalize", "URN:ISBN:0-395-36341-1", "urn:example:é#f");
    assertThat(run.lines()).containsExactly("urn:isbn:9780395363416", "urn:example:%C3%A9#f");
    assertThat(run.exit()).isZero();
    assertThat(Run.urn("normalize", "--key", "URN:EXAMPLE:a#f").out()).isEqualTo("urn:example:a\n");
  }

  @Test
  void echoesAndReportsAnUnreadableLineAndKeepsLinesAligned() {
    Run run = new Run().stdin("URN:EXAMPLE:a\n\nurn:swrl#e\nURN:EXAMPLE:b").run("normalize");
    assertThat(run.lines()).containsExactly("urn:example:a", "", "urn:swrl#e", "urn:example:b");
    assertThat(run.err()).startsWith("urn: line 3: ").hasLineCount(1);
    assertThat(run.exit()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void readsAListAsPeopleSaveIt(String charset) {
    byte[] list =
        "\uFEFF URN:EXAMPLE:é\u00A0\r\n\turn:example:b \r\n".getBytes(Charset.forName(charset));
    assertThat(new Run().stdin(list).run("normalize").lines())
        .containsExactly("urn:example:%C3%A9", "urn:example:b");
  }

  @Test
  void readsEveryMemberOfAGzipStream() {
    byte[] member = MadeUpWarc.gzip("URN:EXAMPLE:a\n".getBytes(UTF_8));
    assertThat(new Run().stdin(MadeUpWarc.join(List.of(member, member))).run("normalize").lines())
        .containsExactly("urn:example:a", "urn:example:a");
  }

  @Test
  void namesTheLineThatIsNotUtf8() {
    Run run = new Run().stdin("urn:ex:a\nurn:ex:é\n".getBytes(ISO_8859_1)).run("normalize");
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.out()).isEqualTo("urn:ex:a\n");
    assertThat(run.err()).contains("stdin: line 2", "UTF-8");
  }

  @Test
  void controlCharactersNeverComeOutRaw() {
    String text = "x\033[2J\n\u202E\u009B";
    for (Run run :
        List.of(
            Run.urn("normalize", text),
            Run.urn("normalize", "--json", text),
            Run.urn("explain", "urn:ex:" + text),
            Run.urn("check", text),
            Run.urn(text))) {
      assertThat(run.out() + run.err()).doesNotContain("\033", "\u202E", "\u009B").contains("[2J");
    }
    assertThat(Run.urn("normalize", "--json", text).json().get(0).get("name").getAsString())
        .isEqualTo(text);
  }

  @Test
  void appliesDeclaredNamespaces(@TempDir Path folder) throws IOException {
    Path good = Files.writeString(folder.resolve("acme.ttl"), ACME);
    assertThat(Run.urn("normalize", "--namespaces", good, "urn:acme:AB1").out())
        .isEqualTo("urn:acme:ab1\n");
    Path bad = Files.writeString(folder.resolve("bad.ttl"), ACME.replace("[0-9]+", "("));
    Run refused = Run.urn("normalize", "--namespaces", bad, "urn:acme:AB1");
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("bad.ttl", "pattern");
  }

  @ParameterizedTest
  @CsvSource({
    "urn:isbn:0-395-36341-1, URN:ISBN:9780395363416, 0, equivalent",
    "urn:duri:2001:http://e.example/, urn:tdb:2001:http://e.example/, 1, different",
    "urn:example:a, nonsense, 2, ''"
  })
  void equivAnswersByItsExitCode(String a, String b, int exit, String word) {
    Run run = Run.urn("equiv", a, b);
    assertThat(run.exit()).isEqualTo(exit);
    assertThat(run.out()).startsWith(word);
  }

  @Test
  void explainShowsThePartsOfADatedName() {
    Run run = Run.urn("explain", "URN:TDB:200101:HTTP://E.example");
    assertThat(run.exit()).isZero();
    assertThat(run.lines())
        .contains(
            "state        valid",
            "normal form  urn:tdb:2001:http://e.example/",
            "instant      2000-12-31T23:59:28Z",
            "uri          http://e.example/",
            "duri         urn:duri:2001:http://e.example/");
  }

  @Test
  void explainPointsAtAFlaw() {
    Run run = Run.urn("explain", "urn:example:a b");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.lines().get(1).indexOf('^')).isEqualTo(run.lines().get(0).lastIndexOf(' '));
    JsonObject json = Run.urn("explain", "--json", "urn:swrl#e").json().get(0);
    assertThat(json.get("state").getAsString()).isEqualTo("unreadable");
    assertThat(json.getAsJsonArray("flaws")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "2020, urn:duri:2020:",
    "2020-03, urn:duri:202003:",
    "4 March 2020, urn:duri:20200304:",
    "20200304123005, urn:duri:20200304123042:",
    "2020-03-04T13:30:05+01:00, urn:duri:20200304123042:"
  })
  void mintsInNormalForm(String date, String start) {
    assertThat(Run.urn("mint", "HTTP://E.example/?a", date).out())
        .isEqualTo(start + "http://e.example/%3Fa\n");
  }

  @Test
  void mintsForNowOrForAThing() {
    Instant before = Instant.now().minusSeconds(1);
    assertThat(Duri.parse(Run.urn("mint", "http://e.example/").out().strip()).instant())
        .isBetween(before, Instant.now());
    Run future = Run.urn("mint", "--tdb", "http://e.example/", "1", "May", "2999");
    assertThat(future.out()).isEqualTo("urn:tdb:299905:http://e.example/\n");
    assertThat(future.err()).contains("future");
  }

  @ParameterizedTest
  @CsvSource({"http://e.example/, 03/04/2020, ambiguous", "e.example, 2020, absolute"})
  void mintRefusesSayingWhy(String url, String date, String reason) {
    Run run = Run.urn("mint", url, date);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(reason);
  }
}
