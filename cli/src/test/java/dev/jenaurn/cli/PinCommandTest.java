package dev.jenaurn.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.jenaurn.links.pin.ProgressFile;
import dev.jenaurn.testing.Fault;
import dev.jenaurn.testing.Loopback;
import dev.jenaurn.testing.MadeUpMemento;
import dev.jenaurn.testing.MadeUpMemento.Route;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PinCommandTest {
  private static final String PREFIXES =
      "PREFIX e: <http://e.example/> PREFIX dct: <http://purl.org/dc/terms/>\n";
  private static final String PAPERS =
      PREFIXES
          + """
          # Made-up papers.
          e:one a e:Paper ; dct:source <http://a.example/#top>, "http://www.b.example/" ;
            dct:issued "2015-03-04" .
          e:two dct:source <http://a.example/#top> ; dct:issued 2018 ; e:home <http://c.example/> .
          """;

  @TempDir Path folder;

  private final MadeUpMemento archive =
      MadeUpMemento.start()
          .response("http://a.example/", "2015-03-01T00:00:00Z", "text/plain", "a")
          .response("http://www.b.example/", "2020-01-01T00:00:00Z", "text/plain", "b");

  @AfterEach
  void stop() {
    archive.close();
  }

  private Run pin(String rdf, Object... options) {
    List<Object> args = new ArrayList<>(List.of("pin", "-", "--retries=0"));
    args.addAll(List.of(options));
    return new Run().variable("XDG_CACHE_HOME", folder).stdin(rdf).run(args.toArray());
  }

  private static boolean holds(Run run, String pattern) {
    String ask = PREFIXES + "PREFIX urn: <https://w3id.org/jena-urn#> ASK {" + pattern + "}";
    return QueryExec.dataset(RDFParser.fromString(run.out(), Lang.TRIG).toDatasetGraph())
        .query(ask)
        .ask();
  }

  @Test
  void addsTheNameOfEachLinkAndKeepsTheText() {
    Run run = pin(PAPERS, "--date", "2016");
    assertThat(run.exit()).isZero();
    assertThat(run.out()).startsWith(PAPERS).doesNotContain("2016:http://e.example/Paper");
    assertThat(
            holds(
                run, "<http://a.example/#top> urn:pinned <urn:duri:2016:http://a.example/%23top>"))
        .isTrue();
    assertThat(holds(run, "<http://www.b.example/> urn:pinned ?name")).isTrue();
    assertThat(run.err()).startsWith("3 links pinned, in 4 statements; add --archive");
    assertThat(pin(run.out(), "--date", "2016").out()).isEqualTo(run.out());
  }

  @Test
  void needsNoOptionAndCountsEveryLink() {
    String rdf = PAPERS + "e:three dct:source <http://d.example/>, <ftp://d.example/> .";
    Run run = pin(rdf, "--json", "--exclude-host=b.example", "--exclude-property=home");
    assertThat(run.exit()).isEqualTo(1);
    JsonObject report = JsonParser.parseString(run.err()).getAsJsonObject();
    assertThat(report.get("dates")).hasToString("{\"publication-date\":2}");
    assertThat(report.get("passedOver"))
        .hasToString("{\"code-list\":1,\"excluded\":2,\"other-scheme\":1}");
    assertThat(report.getAsJsonArray("undated")).hasSize(1);
    assertThat(pin(rdf, "--fallback-date=2001").toString())
        .contains("exit 0", "urn:duri:2001:http://d.example/", "urn:duri:2018:http://c.example/");
  }

  @Test
  void aDryRunListsEachUrlAndWritesNothing() {
    Path out = folder.resolve("out.ttl");
    String more =
        "e:two dct:publisher e:us . e:us e:home <http://d.example/> . e:x e:p <http://x.example/> .";
    Run run = pin(PAPERS + more, "--dry-run", "-o", out);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(out).doesNotExist();
    assertThat(run.out().replace("http://e.example/", ""))
        .contains(
            "pinned: http://c.example/ (<two> <home>): 2018-01-01, by publication date\n",
            "pinned: http://d.example/ (<us> <home>): 2018-01-01, by publication date, inherited from <two>",
            "no date: http://x.example/ (<x> <p>): it has no date",
            "#type>): from a vocabulary or code list",
            "1 of those inherited");
  }

  @Test
  void checkAgreesOnceALaterCaptureIsAccepted() {
    String first = pin(PAPERS, "--host=b.example").out();
    String second = pin(first, "--host=b.example", "--nearest", "-a", archive.spec()).out();
    assertThat(new Run().stdin(first).run("check", "-", "-a", archive.spec()).exit()).isEqualTo(1);
    assertThat(new Run().stdin(second).run("check", "-", "-a", archive.spec()).exit()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "pin DATA -a WARC --missing DATA",
    "pin DATA -o DATA --to rdfxml",
    "pin DATA -a WARC -o WARC",
    "pin DATA -a . -o WARC",
    "pin DATA -a WARC --progress DATA",
    "pin DATA -a WARC -o new.ttl --missing new.ttl",
    "rewrite DATA --context https://c.example/=WARC -o WARC",
    "drift DATA -a WARC --report DATA",
    "get urn:duri:2020:http://a.example/ -a WARC -o WARC"
  })
  void noOptionReplacesAnInput(String call) throws IOException {
    Path data = Files.writeString(folder.resolve("data.ttl"), PAPERS);
    Path warc = Files.writeString(folder.resolve("a.warc"), "WARC/1.0");
    Path alias = Files.createSymbolicLink(folder.resolve("alias.ttl"), data);
    String[] args =
        call.replaceFirst("DATA", alias.toString())
            .replace("DATA", data.toString())
            .replace("WARC", warc.toString())
            .replace(" . ", " " + folder + " ")
            .split(" ", -1);
    assertThat(new Run().run((Object[]) args).toString()).contains("exit 2", "would replace");
    assertThat(data).hasContent(PAPERS);
    assertThat(warc).hasContent("WARC/1.0");
  }

  @Test
  void aMissingContextComesWithTheLineThatLocksIt() {
    assertThat(pin("{\"@context\": \"https://c.example/1.1/context\", \"name\": \"A\"}").err())
        .contains("`urn lock https://c.example/1.1/context --into lock` and add --lock lock");
  }

  @Test
  void aLanguageMapIsNoObstacle() {
    String record =
        """
        {"@context": {"@vocab": "http://purl.org/dc/terms/", "title": {"@container": "@language"}},
         "title": {"en": "Tides"}, "issued": "2012", "source": "http://a.example/"}
        """;
    assertThat(pin(record).toString())
        .contains("exit 0", "urn:duri:2012:http://a.example/", "\"title\": {\"en\": \"Tides\"}");
  }

  @Test
  void takesEachSubjectsOwnDate() {
    Run run = pin(PAPERS, "--date-property", "dct:issued", "--host", "A.example");
    assertThat(
            holds(
                run,
                "e:one dct:references <urn:duri:20150304:http://a.example/%23top> ."
                    + " e:two dct:references <urn:duri:2018:http://a.example/%23top>"))
        .isTrue();
    assertThat(run.err()).startsWith("2 links pinned");
  }

  @Test
  void pinsInTheGraphOfTheLinkAndForBlankSubjects() {
    String trig = PREFIXES + "e:g { [ dct:issued 2018, 2017 ; e:p <http://a.example/> ] }";
    Run run = pin(trig, "--date-property", "http://purl.org/dc/terms/issued");
    assertThat(holds(run, "GRAPH e:g { ?s e:p ?link ; dct:references ?n . ?link urn:pinned ?n }"))
        .isTrue();
    assertThat(run.out()).contains("urn:duri:2017:").doesNotContain("urn:duri:2018:");
  }

  @Test
  void replacesOnlyTheChosenLinksWithTermsOfTheirKind() {
    Run run = pin(PAPERS, "--date=2016", "--replace", "--property=dct:source", "--host=b.example");
    assertThat(
            holds(
                run,
                "e:one dct:source <http://a.example/#top>, 'urn:duri:2016:http://www.b.example/' ."
                    + " e:two e:home <http://c.example/>"
                    + " FILTER NOT EXISTS { ?s ?p 'http://www.b.example/' }"))
        .isTrue();
  }

  @Test
  void aLinkIntoAnArchiveKeepsItsOwnDate() {
    String link = "<a:s> <a:p> <https://web.archive.org/web/20100601000000/http://a.example/> .";
    assertThat(pin(link, "--date=2016").out())
        .contains("<urn:duri:20100601000034:http://a.example/>");
  }

  @Test
  void reportsALinkWithoutAUsableDate() {
    String rdf = PREFIXES + "e:a dct:issued '03/04/2020' ; e:p e:x . e:b e:p e:y .";
    Run run = pin(rdf, "--date-property=dct:issued");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("2 not pinned", "<http://e.example/a>", "ambiguous", "has no");
    assertThat(pin(rdf, "--date-property=dct:issued", "--date=2001").out())
        .contains("urn:duri:2001:http://e.example/y")
        .doesNotContain(":http://e.example/x");
    assertThat(pin(rdf, "--date=2001", "--property=e:typo").err())
        .contains("no statement has e:typo");
  }

  @ParameterizedTest
  @CsvSource({
    "--date-property=dct:isued, try dct:issued",
    "--date=03/04/2020, ambiguous",
    "--missing=m.txt, --archive",
    "--exclude-host=http://a.example/, host alone"
  })
  void refusesAWrongCall(String option, String reason) {
    assertThat(pin(PAPERS, option).toString()).contains("exit 2", reason);
  }

  @Test
  void reportsCoverageAndListsWhatIsMissing() {
    Path missing = folder.resolve("missing.txt");
    Path out = folder.resolve("out.ttl");
    Run run =
        pin(PAPERS, "--date=2015-03-05", "-a", archive.spec(), "--missing", missing, "-o", out);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.lines())
        .containsExactly(
            "3 links pinned, in 4 statements",
            "  3 by the date that you gave",
            "  3 with a date in the file, which --fallback-date would keep",
            "1 held (33%), a median of 3 days from the date and at most 3 days",
            "2 missing",
            "  urn:duri:20150305:http://www.b.example/ (not archived; captured later, on 2020-01-01)",
            "  urn:duri:20150305:http://c.example/ (not archived; no later capture)",
            "  1 with a later capture, which --nearest accepts",
            "1 passed over",
            "  1 from a vocabulary or code list");
    assertThat(missing).hasContent("http://www.b.example/\nhttp://c.example/\n");
    assertThat(folder.resolve("jena-urn/pin")).isEmptyDirectory();
  }

  @Test
  void aLaterCaptureIsPinnedAtItsOwnTime() {
    Path out = folder.resolve("out.ttl");
    Run run =
        pin(
            PAPERS,
            "--date=2016",
            "--host=b.example",
            "--nearest",
            "-a",
            archive.spec(),
            "--json",
            "-o",
            out);
    assertThat(run.exit()).isZero();
    assertThat(out).content().contains("<urn:duri:20200101000037:http://www.b.example/>");
    JsonObject report = run.json().get(0);
    assertThat(report.get("held").getAsInt()).isEqualTo(1);
    assertThat(report.get("maxSeconds").getAsLong()).isEqualTo(1461 * 86_400 + 36);
  }

  @Test
  void carriesOnAskingOnlyForWhatFailed() throws IOException {
    Path progress = folder.resolve("run.progress");
    Path missing = folder.resolve("missing.txt");
    Object[] options = {
      "--date=2016", "-a", archive.spec(), "--progress", progress, "--missing", missing
    };
    archive.fault(Route.REPLAY, Fault.UNAVAILABLE);
    Run first = pin(PAPERS, options);
    assertThat(first.exit()).isEqualTo(3);
    assertThat(first.err()).contains("2 missing", "1 unknown");
    assertThat(missing).content().doesNotContain("a.example");

    Files.writeString(progress, "urn:duri:2016:http://a.example/%23top\tnot-arch", APPEND);
    archive.heal();
    int before = archive.server().requests().size();
    Run second = pin(PAPERS, options);
    assertThat(second.err()).contains("carrying on with 2 answers", "1 held", "2 missing");
    assertThat(archive.server().requests().stream().skip(before).map(Loopback.Request::target))
        .isNotEmpty()
        .allMatch(target -> target.contains("a.example"));
    assertThat(progress).doesNotExist();
  }

  @Test
  void aRememberedGapIsFilledByANewLocalCapture() throws IOException {
    Path local = Files.createDirectory(folder.resolve("captures"));
    Object[] options = {"--date=2016", "-a", archive.spec(), "-a", local};
    archive.fault(Route.REPLAY, Fault.UNAVAILABLE);
    assertThat(pin(PAPERS, options).err()).contains("2 missing");
    archive.heal();
    new MadeUpWarc()
        .response("http://c.example/", "2015-01-01T00:00:00Z", "text/plain", "c")
        .write(local.resolve("c.warc"));
    assertThat(pin(PAPERS, options).err()).contains("carrying on", "2 held", "1 missing");
  }

  @Test
  void readsAProgressFileOfTheFirstVersionAndNoOtherFile() throws IOException {
    Path file = folder.resolve("run.progress");
    String saved =
        "jena-urn pin progress 1\n"
            + DigestUtils.sha256Hex("abc")
            + "\nurn:duri:2016:a:b\tfound\t2017-01-01T00:00:00Z\tlater\n";
    Files.writeString(file, saved);
    try (ProgressFile progress = ProgressFile.open(file, "abc")) {
      assertThat(progress.size()).isEqualTo(1);
      assertThat(pin(PAPERS, "--date=2016", "-a", archive.spec(), "--progress", file).err())
          .contains("another run");
    }
    try (ProgressFile progress = ProgressFile.open(file, "other settings")) {
      assertThat(progress.size()).isZero();
    }
    for (String foreign : List.of("My notes\n", saved.replace("progress 1", "progress 12"))) {
      Files.writeString(file, foreign);
      assertThat(pin(PAPERS, "--date=2016", "-a", archive.spec(), "--progress", file).exit())
          .isEqualTo(2);
      assertThat(file).hasContent(foreign);
    }
  }
}
