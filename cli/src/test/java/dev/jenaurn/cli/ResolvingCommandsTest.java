package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.jenaurn.testing.Fault;
import dev.jenaurn.testing.MadeUpMemento;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResolvingCommandsTest {
  private static final String PAGE = "http://e.example/";
  private static final byte[] IMAGE = {0, (byte) 0xFF, 0x1B, '\r', '\n'};

  @TempDir Path folder;
  private Path warc;

  @BeforeEach
  void writeArchive() throws IOException {
    warc =
        new MadeUpWarc()
            .response(PAGE, "2010-06-01T00:00:00Z", "text/html", "<title>Old mill</title>")
            .revisit(PAGE, "2012-06-01T00:00:00Z")
            .response(PAGE, "2014-06-01T00:00:00Z", "text/html", "<title>New mill</title>")
            .response(PAGE, "2016-06-01T00:00:00Z", 404, "text/html", "Gone")
            .redirect(PAGE + "old", "2010-06-01T00:00:00Z", 301, PAGE)
            .response(PAGE + "i", "2010-06-01T00:00:00Z", 200, IMAGE, "Content-Type: image/png")
            .write(folder.resolve("a.warc.gz"));
  }

  private Run urn(Object... args) {
    return new Run().variable("URN_ARCHIVE", warc).run(args);
  }

  @Test
  void resolveShowsTheCaptureAndItsEvidence() {
    Run run = urn("resolve", "urn:duri:2011:" + PAGE + "old");
    assertThat(run.exit()).isZero();
    assertThat(run.lines())
        .contains(
            "url          " + PAGE,
            "time         2010-06-01T00:00:00Z",
            "match        before",
            "redirects    " + PAGE + "old");
    assertThat(urn("resolve", "urn:duri:2011:" + PAGE).lines()).contains("bracketed    yes");
  }

  @ParameterizedTest
  @CsvSource({
    "2009, --json, 1, not-archived",
    "2009, --nearest, 0, found",
    "2009, --live, 0, live",
    "2011, --max-distance=30d, 1, not-archived",
    "2010, --tolerance=1y, 0, found",
    "2017, --json, 1, gone"
  })
  void resolveTellsOutcomesApart(String year, String option, int exit, String outcome) {
    String name = "urn:duri:" + year + ":" + PAGE;
    Run run =
        option.equals("--json")
            ? urn("resolve", option, name)
            : urn("resolve", "--json", option, name);
    assertThat(run.exit()).isEqualTo(exit);
    assertThat(run.json().get(0).get("outcome").getAsString()).isEqualTo(outcome);
  }

  @Test
  void resolveInterpretsATdb() {
    assertThat(urn("resolve", "urn:tdb:2015:" + PAGE).lines()).contains("label        New mill");
  }

  @Test
  void resolveGivesOtherNamesTheirUsualResolver() {
    assertThat(Run.urn("resolve", "urn:ietf:rfc:2169").out()).contains("location", "rfc2169");
    Run unknown = Run.urn("resolve", "urn:example:a");
    assertThat(unknown.exit()).isEqualTo(1);
    assertThat(unknown.err()).contains("--via");
  }

  @ParameterizedTest
  @ValueSource(strings = {"resolve", "get", "history"})
  void withoutAnArchiveTheErrorSaysHowToNameOne(String command) {
    Run run = Run.urn(command, "urn:duri:2011:" + PAGE);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("--archive", "URN_ARCHIVE");
  }

  @ParameterizedTest
  @ValueSource(strings = {"resolve", "get", "history"})
  void aFailingArchiveIsAFailureAndHasNoStackTraceUnlessAsked(String command) {
    try (MadeUpMemento archive = MadeUpMemento.start().fault(Fault.UNAVAILABLE)) {
      Run run = Run.urn(command, "--retries=0", "-a", archive.spec(), "urn:duri:2011:" + PAGE);
      assertThat(run.exit()).isEqualTo(3);
      assertThat(run.out()).isEmpty();
      assertThat(run.err()).contains("503").hasLineCount(1);
    }
    assertThat(Run.urn(command, "--verbose", "urn:duri:2011:" + PAGE).err()).contains("\tat ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--archive=no/such/folder",
        "--archive=pywb:nonsense",
        "--timeout=soon",
        "--timeout=0",
        "--max-size=1x",
        "--retries=-1",
        "--proxy=hostonly"
      })
  void aBadOptionIsAWrongCall(String option) {
    Run run = urn("get", option, "urn:duri:2011:" + PAGE);
    assertThat(run.exit()).as(run.toString()).isEqualTo(2);
    assertThat(run.err()).contains(option.substring(0, option.indexOf('=')));
  }

  @Test
  void sendsTheArchiveOptions() {
    try (MadeUpMemento archive = MadeUpMemento.start()) {
      new Run()
          .variable("URN_AUTHORIZATION", "Bearer abc")
          .variable("URN_ARCHIVE", warc + "; " + archive.spec())
          .run("history", "--user-agent", "Tester/1", PAGE);
      var headers = archive.server().requests().get(0).headers();
      assertThat(headers.getFirst("User-Agent")).isEqualTo("Tester/1");
      assertThat(headers.getFirst("Authorization")).isEqualTo("Bearer abc");
    }
  }

  @Test
  void aDeclaredNameInsideADatedOneIsLookedUpUnderItsUrl() throws IOException {
    String acme = NameCommandsTest.ACME.replace("https://id.example/{nss}", PAGE + "#{nss}");
    Path declared = Files.writeString(folder.resolve("acme.ttl"), acme);
    assertThat(urn("get", "urn:duri:2011:urn:acme:a1").exit()).isEqualTo(1);
    assertThat(urn("get", "--namespaces", declared, "urn:duri:2011:urn:acme:a1").out())
        .contains("Old mill");
  }

  @Test
  void getWritesTheExactBytes() {
    assertThat(urn("get", "urn:duri:2011:" + PAGE + "i").bytes()).isEqualTo(IMAGE);
    Path file = folder.resolve("image.gz");
    assertThat(urn("get", "-o", file, "urn:duri:2011:" + PAGE + "i").exit()).isZero();
    assertThat(file).hasBinaryContent(IMAGE);
  }

  @Test
  void getWritesNothingButAWholeBody() throws IOException {
    Path file = Files.writeString(folder.resolve("page.html"), "old");
    assertThat(urn("get", "-o", file, "--max-size=22", "urn:duri:2011:" + PAGE).exit())
        .isEqualTo(3);
    assertThat(urn("get", "-o", file, "urn:duri:2017:" + PAGE).exit()).isEqualTo(1);
    assertThat(file).hasContent("old");
    assertThat(urn("get", "-o", file, "--max-size=23", "urn:duri:2011:" + PAGE).exit()).isZero();
    assertThat(urn("get", "urn:tdb:2011:" + PAGE).err()).contains("urn:duri:2011:" + PAGE);
  }

  @Test
  void historyMarksWhereTheContentChanged() {
    assertThat(urn("history", PAGE).lines())
        .containsExactly(
            "2010-06-01T00:00:00Z  200  first    urn:duri:20100601000034:" + PAGE,
            "2012-06-01T00:00:00Z  200  same     urn:duri:20120601000034:" + PAGE,
            "2014-06-01T00:00:00Z  200  changed  urn:duri:20140601000035:" + PAGE,
            "2016-06-01T00:00:00Z  404  changed  urn:duri:20160601000036:" + PAGE);
    JsonObject changes = urn("history", "--changes", "--json", PAGE).json().get(0);
    assertThat(changes.getAsJsonArray("captures")).hasSize(3);
    assertThat(urn("history", PAGE + "never").exit()).isEqualTo(1);
    assertThat(urn("history", "e.example").exit()).isEqualTo(2);
  }

  @Test
  void aSecondRunAsksARemoteArchiveNothingUnlessToldTo() {
    try (MadeUpMemento archive = MadeUpMemento.start()) {
      archive
          .response(PAGE, "2010-06-01T00:00:00Z", "text/plain", "old")
          .response(PAGE, "2014-06-01T00:00:00Z", "text/plain", "new");
      for (String flag : List.of("--retries=0", "--retries=1", "--no-cache")) {
        Run run =
            new Run()
                .variable("XDG_CACHE_HOME", folder)
                .run("get", flag, "-a", archive.waybackSpec(), "urn:duri:2011:" + PAGE);
        assertThat(run.out()).isEqualTo("old");
        assertThat(archive.requests()).isEqualTo(flag.equals("--no-cache") ? 4 : 2);
      }
    }
  }

  @Test
  void getSaysWhyA204HasNoBytes() throws IOException {
    warc =
        new MadeUpWarc()
            .response(PAGE, "2012-06-01T00:00:00Z", 204, new byte[0])
            .write(folder.resolve("empty.warc"));
    assertThat(urn("get", "urn:duri:2013:" + PAGE).err()).contains("answered 204");
  }

  @Test
  void aDamagedCaptureIsWarnedOfAndIsTakenOnlyOnRequest() throws IOException {
    warc =
        new MadeUpWarc()
            .response(PAGE, "2010-06-01T00:00:00Z", "text/plain", "whole")
            .response(
                PAGE, "2012-06-01T00:00:00Z", 200, "cut".getBytes(UTF_8), "Content-Length: 99")
            .write(folder.resolve("cut.warc"));
    String name = "urn:duri:2013:" + PAGE;
    assertThat(urn("get", name).out()).isEqualTo("whole");
    Run accepted = urn("get", "--accept-damaged", name);
    assertThat(accepted.out()).isEqualTo("cut");
    assertThat(accepted.err()).contains("taken as it is");
    Run query =
        new Run()
            .stdin("ASK { FILTER(isIRI(<urn:resolve>(<" + name + ">))) }")
            .run("query", "-a", warc, "-");
    assertThat(query.err()).contains(name, "A better capture may exist");
  }
}
