package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.jenaurn.cli.Shell.Result;
import dev.jenaurn.testing.Checkout;
import dev.jenaurn.testing.MadeUpMemento;
import java.io.File;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show. */
class JarIT {
  @TempDir Path folder;

  private Result run(String script) throws Exception {
    return new Shell(folder).run(script);
  }

  @Test
  void normalizingANameStartsNeitherJenaNorPicocli() throws Exception {
    assertThat(run("JVM_ARGS=-verbose:class urn normalize URN:DURI:200101:HTTP://E.example").out())
        .contains("\nurn:duri:2001:http://e.example/\n", "dev.jenaurn.name.Urn ")
        .doesNotContain("org.apache.jena", "picocli");
  }

  @Test
  void theRehearsalRunsAndGettingAPageStartsNoJena() throws Exception {
    Result rehearsal = run("\"$JAVA_HOME/bin/java\" -cp \"$JAR\" dev.jenaurn.cli.Rehearsal .");
    assertThat(rehearsal.exit()).as(rehearsal.err()).isZero();
    assertThat(
            run("JVM_ARGS=-verbose:class urn get -a archive urn:duri:2014:http://seeds.example/")
                .out())
        .contains("Riverside Seed Exchange")
        .doesNotContain("JenaSystem", "picocli.CommandLine$Interpreter");
  }

  @Test
  void knowsItsVersion() throws Exception {
    assertThat(run("urn --version").out()).matches("urn \\d+\\.\\d+\\.\\d+\\S*\n");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void readsAndWritesUtf8InAnAsciiLocale() throws Exception {
    assertThat(run("LC_ALL=C urn normalize urn:example:é né").out())
        .isEqualTo("urn:example:%C3%A9\nné\n");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void tellsAClosedPipeFromAFullDisk() throws Exception {
    assertThat(run("yes URN:EX:a | urn normalize | head -1; exit ${PIPESTATUS[1]}"))
        .satisfies(result -> assertThat(result.err()).doesNotContain("urn"))
        .extracting(Result::exit, Result::out)
        .containsExactly(141, "urn:ex:a\n");
    Result full = run("urn normalize urn:ex:a > /dev/full");
    assertThat(full.exit()).isEqualTo(3);
    assertThat(full.err()).startsWith("urn: cannot write to standard output");
  }

  @Test
  void theCompletionScriptCompletes() throws Exception {
    String script =
        "source <(urn completion); COMP_WORDS=(urn pin --date-p); COMP_CWORD=2;"
            + " COMP_LINE='urn pin --date-p'; _complete_urn; echo $COMPREPLY";
    assertThat(run(script).out()).isEqualTo("--date-property\n");
  }

  /**
   * The vocabulary starts Jena before it has made its own constants, so no module may need them.
   */
  @Test
  void everyModuleStartsWhenTheVocabularyIsUsedFirst() throws Exception {
    Files.writeString(
        folder.resolve("First.java"),
        """
        class First {
          public static void main(String[] args) {
            System.out.print(dev.jenaurn.vocab.URN.pinned.getLocalName());
          }
        }""");
    Result result = run("\"$JAVA_HOME/bin/java\" -cp \"$JAR\" First.java");
    assertThat(result.err()).isEmpty();
    assertThat(result.out()).isEqualTo("pinned");
  }

  /** In memory, these names or blank nodes would take several times the heap. */
  @Test
  void checksAndRewritesManyDistinctTermsInASmallHeap() throws Exception {
    try (Writer out = Files.newBufferedWriter(folder.resolve("many.nt"))) {
      for (int i = 0; i < 400_000; i++) {
        out.write("_:b" + i + " <a:p> <URN:EXAMPLE:" + i + " x> .\n");
      }
      out.write("_:b <a:p> <urn:example:0%20x> .\n");
    }
    Result result =
        run(
            """
            mkdir tmp; JVM_ARGS+=" -Xmx32m -Djava.io.tmpdir=tmp"
            urn check --limit 0 many.nt | tail -6
            urn rewrite many.nt --to turtle | urn rewrite - | grep -c urn:example
            """);
    assertThat(result.err()).contains("400,000 names changed").endsWith("0 names changed\n");
    assertThat(result.out()).contains("400,000 flawed", "1 spelled in several ways", "400001\n");
    assertThat(folder.resolve("tmp")).isEmptyDirectory();
  }

  /** A fifth of the million links that must fit 512 MB, in little over a fifth of that heap. */
  @Test
  void pinHoldsManyLinksInLittleMemory() throws Exception {
    String line =
        "<http://own.example/#> <http://purl.org/dc/terms/issued> '2015-03-04' ; <a:part> [ <a:url> <https://site.example/files/report-#.pdf> ] .";
    Files.write(
        folder.resolve("many.ttl"),
        IntStream.range(0, 200_000).mapToObj(i -> line.replace("#", "" + i)).toList());
    Result result =
        run(
            "JVM_ARGS+=' -Xmx110m'; urn pin many.ttl -o pinned.ttl && grep -c urn:pinned pinned.ttl");
    assertThat(result.out())
        .as(result.err())
        .contains("200,000 by publication date")
        .endsWith("200000\n");
  }

  @Test
  void aKilledPinCarriesOnWithoutAskingAgain() throws Exception {
    Files.write(
        folder.resolve("links.nt"),
        IntStream.range(0, 40)
            .mapToObj(i -> "<a:s> <a:p> <http://e.example/" + i + "> .")
            .toList());
    try (MadeUpMemento archive = MadeUpMemento.start().delay(Duration.ofMillis(500))) {
      String pin = "pin links.nt --date 2020 --progress run -o out.nt -a " + archive.spec();
      Result killed =
          run(
              """
              "$JAVA_HOME/bin/java" -jar "$JAR" %s &
              until [ $(cat run | grep -c not-archived) -ge 4 ]; do kill -0 $! || exit; sleep 0.1; done
              kill -9 $!; wait; grep -c not-archived run
              """
                  .formatted(pin));
      assertThat(folder.resolve("out.nt")).doesNotExist();
      int answered = Integer.parseInt(killed.out().strip());
      int before = archive.delay(Duration.ZERO).server().requests().size();
      assertThat(run("urn " + pin).out()).contains("40 missing");
      assertThat(
              archive.server().requests().stream()
                  .skip(before)
                  .map(request -> request.target().replaceFirst(".*/", ""))
                  .distinct())
          .hasSize(40 - answered);
    }
  }

  @Test
  void carriesTheLicenceOfEachLibraryThatItBundles() throws Exception {
    String classPath = Files.readString(Checkout.file("cli/target/bundled.txt"));
    try (ZipFile jar = new ZipFile(Shell.JAR.toFile())) {
      String listed =
          new String(
              jar.getInputStream(jar.getEntry("META-INF/licenses/THIRD-PARTY.txt")).readAllBytes(),
              UTF_8);
      List<String> groups =
          listed
              .lines()
              .filter(line -> line.matches("  [a-z]+\\.[a-z0-9.-]+ .*"))
              .map(line -> "/" + line.strip().split(" ", -1)[0].replace('.', '/') + "/")
              .toList();
      assertThat(jar.getEntry("META-INF/LICENSE")).isNotNull();
      assertThat(classPath.split(File.pathSeparator))
          .hasSizeGreaterThan(50)
          .allMatch(
              library -> {
                String own =
                    "META-INF/licenses/" + Path.of(library).getParent().getParent().getFileName();
                return groups.stream().anyMatch(library::contains)
                    || jar.stream()
                        .anyMatch(e -> e.getName().matches(own + "(-jakarta)?/.*LICENSE.*"));
              });
    }
  }
}
