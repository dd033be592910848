package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.testing.Fault;
import dev.jenaurn.testing.MadeUpMemento;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
  private static final String MIXED =
      """
      <a:s> <a:p> <urn:example:a b>, <urn:example:a b>,
        "urn:isbn:0-395-36341-2",
        <urn:swrl#e>,
        <urn:isbn:0-395-36341-1>, "URN:ISBN:9780395363416",
        <urn:duri:2999:http://e.example/>, <urn:fdc:e.example:2999:a>,
        <urn:acme:a>, <urn:acme:b> .
      """;

  @TempDir Path folder;

  private static Run check(String rdf) {
    return new Run().stdin(rdf).run("check", "-");
  }

  private static JsonObject report(Run run) {
    return JsonParser.parseString(run.out()).getAsJsonObject();
  }

  private static List<JsonObject> findings(Run run) {
    return report(run).getAsJsonArray("findings").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  @Test
  void reportsEachKindInFileOrderWithCausePlaceAndRepair() {
    Run run = check(MIXED);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out())
        .containsSubsequence(
            "stdin:1:13: flawed: urn:example:a b: ",
            "space",
            "; repair: urn:example:a%20b (2 uses)\n",
            "stdin:2:3: flawed: urn:isbn:0-395-36341-2: ",
            "check digit",
            "; repair it by hand\n",
            "stdin:3:3: unreadable: urn:swrl#e: ",
            "stdin:4:3: spellings: urn:isbn:9780395363416: spelled in 2 ways\n",
            "    stdin:4:3: urn:isbn:0-395-36341-1\n    stdin:4:29: URN:ISBN:9780395363416\n",
            "stdin:5:3: future: ",
            "stdin:5:38: future: ",
            "stdin:6:3: note: urn:acme: the NID is not registered with IANA; 2 names\n",
            "8 names in 10 statements\n");
  }

  @Test
  void givesTheSameAsJson() {
    Run run = new Run().stdin(MIXED).run("check", "--json", "-");
    assertThat(findings(run))
        .extracting(finding -> finding.get("kind").getAsString() + finding.get("line"))
        .containsExactly(
            "flawed1",
            "flawed2",
            "unreadable3",
            "spellings4",
            "future5",
            "future5",
            "unregistered6");
    assertThat(report(run).getAsJsonObject("summary").get("flawed").getAsInt()).isEqualTo(2);
  }

  @Test
  void notesFragmentsAndProseDoNotFailTheRun() {
    Run run =
        check(
            "<urn:acme:a> <a:p> <urn:example:a#b>, <urn:example:a#c>, <URN:EXAMPLE:alone>,"
                + " \"urn:isbn:1 is out of print\", \"urn:isbn:1\"@en, <tdb:location> .");
    assertThat(run.exit()).isZero();
    assertThat(run.out()).contains("note: urn:acme", "4 names in 6 statements: no findings");
  }

  @Test
  void aLiteralMustFitItsDatatype() {
    String rdf =
        "PREFIX urn: <https://w3id.org/jena-urn#> [] <a:p> 'urn:example:a'^^urn:DURI, 'x'^^urn:URN .";
    assertThat(check(rdf).out()).contains("must start with urn:duri:", "unreadable: x");
  }

  @Test
  void saysWhenAFileIsEmpty() {
    assertThat(check("\n").err()).contains("stdin holds no statements");
  }

  @Test
  void whatRewriteHasRepairedPasses() {
    String rdf = "<urn:example:a b> <a:p> <URN:EXAMPLE:c>, 'urn:example:c' .";
    assertThat(check(rdf).exit()).isEqualTo(1);
    assertThat(check(new Run().stdin(rdf).run("rewrite", "-").out()).exit()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.nq     | ~<a:s> <a:p> <<( _:a <a:p> <NAME> )>> <a:g> .                       | :2:27:
          a.trig   | @base <http://e.example/> .~<NAME> { <s> <p> 1 }                    | :2:1:
          a.jsonld | {"a:p":~ {"@id": "NAME"}}                                           | :2:10:
          a.rj     | {"a:s": {"a:p":~ [{"type": "uri", "value": "NAME"}]}}               | :2:
          a.owl    | <r:RDF xmlns:r="RDF" xml:base="a:b">~<r:Bag r:about="NAME"/></r:RDF> | :2:
          """)
  void seesANameAsWrittenInEachSyntax(String file, String text, String place) throws IOException {
    String name = "urn:example:a/../b c";
    Files.writeString(
        folder.resolve(file),
        text.replace("NAME", name)
            .replace("\"RDF\"", "\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\"")
            .replace('~', '\n'));
    assertThat(Run.urn("check", folder.resolve(file)).toString())
        .contains(file + place, "flawed: " + name);
  }

  @Test
  void aFileSavedOnWindowsGivesTheSameReport() {
    byte[] saved = MIXED.replace("\n", "\r\n").getBytes(UTF_16);
    assertThat(new Run().stdin(saved).run("check", "-").out()).isEqualTo(check(MIXED).out());
  }

  @Test
  void comparesAcrossFilesAndGoesOnAfterABadOne() throws IOException {
    Path a = Files.writeString(folder.resolve("a.nt"), "<urn:example:a> <a:p> <a:o> .\n<oops");
    Path b = Files.writeString(folder.resolve("b.nt"), "<URN:example:a> <a:p> <a:o> .");
    Run run = Run.urn("check", a, b);
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err()).contains("a.nt:2:");
    assertThat(run.out()).contains("spelled in 2 ways", "b.nt:1:1", "1 file not read");
    assertThat(Run.urn("check", folder.resolve("absent.nt")).exit()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"20, 20, false", "21, 20, true", "5000, 20, true"})
  void showsTheFirstTwentyOfAKindUnlessAskedForAll(int count, int shown, boolean cut) {
    String rdf =
        IntStream.range(0, count)
            .mapToObj(i -> "<urn:example:" + (count - i) + " x> <a:p> <a:o> .\n")
            .collect(Collectors.joining());
    Run run = check(rdf);
    assertThat(run.lines()).filteredOn(line -> line.contains("flawed:")).hasSize(shown);
    assertThat(run.out()).contains("stdin:20:1:", Words.number(count) + " flawed");
    assertThat(run.out().contains("--limit 0")).isEqualTo(cut);
    assertThat(new Run().stdin(rdf).run("check", "--limit=0", "-").lines())
        .filteredOn(line -> line.contains("flawed:"))
        .hasSize(count);
  }

  @ParameterizedTest
  @CsvSource({"20, 20", "21, 20"})
  void listsTwentySpellingsOfAName(int count, int listed) {
    String rdf =
        IntStream.range(0, count)
            .mapToObj(i -> "<urn:duri:20010101" + "0".repeat(i) + ":a:b> <a:p> 1 .\n")
            .collect(Collectors.joining());
    JsonObject finding = findings(new Run().stdin(rdf).run("check", "--json", "-")).get(0);
    assertThat(finding.get("problem").getAsString()).contains(count + " ways");
    assertThat(finding.getAsJsonArray("spellings")).hasSize(listed);
  }

  @Test
  void withAnArchiveReportsWhatDoesNotResolveApartFromFailures() {
    String rdf = "<urn:tdb:2015:http://e.example/> <a:p> <urn:duri:2010:http://e.example/> .";
    try (MadeUpMemento archive = MadeUpMemento.start()) {
      archive.response("http://e.example/", "2014-01-01T00:00:00Z", "text/plain", "a");
      Run run = new Run().stdin(rdf).run("check", "--json", "--archive", archive.spec(), "-");
      assertThat(run.exit()).isEqualTo(1);
      assertThat(findings(run))
          .extracting(f -> f.get("kind").getAsString() + " " + f.get("name").getAsString())
          .containsExactly("unresolved urn:duri:2010:http://e.example/");

      archive.fault(Fault.UNAVAILABLE);
      Run failed = new Run().stdin(rdf).run("check", "--retries=0", "-a", archive.spec(), "-");
      assertThat(failed.exit()).isEqualTo(3);
      assertThat(failed.out()).contains("2 not checked").doesNotContain("unresolved");
    }
  }

  @Test
  void aDeclaredNamespaceIsCheckedAndNotNoted() throws IOException {
    Path declared = Files.writeString(folder.resolve("acme.ttl"), NameCommandsTest.ACME);
    Run run = new Run().stdin("<urn:acme:1> <a:p> 1 .").run("check", "--namespaces", declared, "-");
    assertThat(run.out()).contains("flawed: urn:acme:1").doesNotContain("note");
  }

  @Test
  void aBaselineAcceptsOldFindingsWhereverTheyMoveAndNoNewOnes() throws IOException {
    Path baseline = folder.resolve("accepted.txt");
    assertThat(new Run().stdin(MIXED).run("check", "-", "--baseline", baseline).err())
        .contains("--write-baseline makes it");
    assertThat(
            new Run()
                .stdin(MIXED)
                .run("check", "-", "--baseline", baseline, "--write-baseline")
                .exit())
        .isZero();
    Files.write(baseline, Files.readString(baseline).replace("\n", "\r\n").getBytes(UTF_16));

    Run moved = new Run().stdin("\n\n" + MIXED).run("check", "-", "--baseline", baseline);
    assertThat(moved.toString())
        .contains("exit 0", "no new findings", "7 accepted by the baseline");
    Run more =
        new Run()
            .stdin(MIXED + "<urn:isbn:0395363411> <a:p> 1 .")
            .run("check", "-", "--baseline", baseline);
    assertThat(more.toString()).contains("exit 1", "spelled in 3 ways").doesNotContain("flawed");
  }

  @Test
  void aBaselineIsNeverWrittenOverDataOrFromABrokenFile() throws IOException {
    Path data = Files.writeString(folder.resolve("a.ttl"), MIXED);
    assertThat(Run.urn("check", data, "--baseline", data, "--write-baseline").toString())
        .contains("exit 2", "would replace");
    assertThat(
            new Run()
                .stdin(MIXED)
                .run("check", "-", "--baseline", data, "--write-baseline")
                .toString())
        .contains("exit 3", "no baseline");
    assertThat(data).hasContent(MIXED);
    Path baseline = folder.resolve("accepted.txt");
    assertThat(
            new Run()
                .stdin("<oops")
                .run("check", "-", "--baseline", baseline, "--write-baseline")
                .exit())
        .isEqualTo(3);
    assertThat(baseline).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "--fail-on=flawed, 0",
    "'--fail-on=flawed,Unreadable', 1",
    "--fail-on=note, 1",
    "--fail-on=none, 0",
    "--fail-on=typo, 2",
    "--ignore=urn:swrl, 0"
  })
  void theTeamChoosesWhatFails(String option, int exit) {
    assertThat(
            new Run().stdin("<urn:swrl#x> <a:p> <urn:acme:a> .").run("check", "-", option).exit())
        .isEqualTo(exit);
  }

  @Test
  void looksThroughAFolderAndCountsWhatItPassesOver() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("a/b")).resolve("one.TTL"),
        "<URN:example:a> <a:p> 1 .");
    Files.writeString(folder.resolve("two.json"), "{\"@id\": \"urn:example:a\", \"a:p\": 1}");
    Files.writeString(folder.resolve("package.json"), "{\"name\": \"x\"}");
    Files.writeString(Files.createDirectory(folder.resolve(".git")).resolve("old.ttl"), "broken");
    assertThat(Run.urn("check", folder).toString())
        .contains("exit 1", "2 RDF files, and 1 other passed over", "spelled in 2 ways");
    assertThat(Run.urn("check", Files.createDirectory(folder.resolve("empty"))).exit())
        .isEqualTo(2);
  }

  @Test
  void givesSarifWithAPlaceAndALevelForEachFinding() throws IOException {
    Path file = Files.writeString(folder.resolve("a b.ttl"), MIXED.replace('\n', '\r'));
    JsonObject run =
        report(Run.urn("check", "--sarif", "--fail-on=flawed", file))
            .getAsJsonArray("runs")
            .get(0)
            .getAsJsonObject();
    List<JsonObject> results =
        run.getAsJsonArray("results").asList().stream().map(JsonElement::getAsJsonObject).toList();
    assertThat(results)
        .extracting(
            each -> each.get("ruleId").getAsString() + " " + each.get("level").getAsString())
        .startsWith("flawed error", "flawed error", "unreadable warning")
        .endsWith("unregistered note");
    assertThat(run.get("columnKind").getAsString()).isEqualTo("utf16CodeUnits");
    assertThat(run.getAsJsonObject("tool").getAsJsonObject("driver").getAsJsonArray("rules"))
        .allSatisfy(
            rule ->
                assertThat(rule.getAsJsonObject().keySet()).contains("fullDescription", "help"));
    assertThat(results.get(1).get("locations").toString())
        .contains("a%20b.ttl", "\"startLine\":2,\"startColumn\":3");
  }

  @Test
  void readsZoterosAttachmentsWithANote() {
    Run run =
        check(
            "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>\n<rdf:Description><rdf:resource rdf:resource='a.pdf'/></rdf:Description></rdf:RDF>");
    assertThat(run.toString()).contains("exit 0", "stdin:2:18: note:", "Zotero");
  }

  @Test
  void explainGivesTheSameNotes() {
    assertThat(Run.urn("explain", "urn:nbn:de:bvb:19-146643").toString())
        .contains("exit 0", "note", "check digit");
  }
}
