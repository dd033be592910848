package dev.jenaurn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.testing.Await;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class IndexCommandTest {
  @TempDir Path temp;
  private Path crawls;
  private Path indexes;

  @BeforeEach
  void writeACrawl() throws IOException {
    crawls = temp.resolve("crawls");
    indexes = temp.resolve("indexes");
    pages("first", 2).write(crawls.resolve("first.warc.gz"));
  }

  @Test
  void saysWhatItFoundAndWhereTheIndexIs() {
    Run run = Run.urn("index", crawls, "--index-folder", indexes);
    assertThat(run.exit()).as("%s", run).isEqualTo(Exit.OK);
    assertThat(run.out()).startsWith(crawls + ": 2 captures in 1 file; index in " + indexes);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void damageIsAFindingOnEveryRun() throws IOException {
    Path file = crawls.resolve("first.warc.gz");
    long size = Files.size(file);
    Files.writeString(file, "nonsense", StandardOpenOption.APPEND);
    for (int i = 0; i < 2; i++) {
      Run run = index();
      assertThat(run.exit()).isEqualTo(Exit.FINDING);
      assertThat(run.err()).contains(file + " at offset " + size + ": no gzip member starts here");
      JsonObject result = run.json().get(0);
      assertThat(result.get("captures").getAsInt()).isEqualTo(2);
      assertThat(result.getAsJsonArray("damage").get(0).getAsJsonObject().get("offset").getAsLong())
          .isEqualTo(size);
    }
  }

  @Test
  void rebuildReplacesAnIndexThatLooksCurrent() throws IOException {
    index();
    List<Path> before = files(".cdxj");
    index();
    assertThat(files(".cdxj")).isEqualTo(before);
    Run.urn("index", "--rebuild", crawls, "--index-folder", indexes);
    assertThat(files(".cdxj")).hasSize(1).doesNotContainAnyElementsOf(before);
  }

  @Test
  void wrongPathsAreNamed() throws IOException {
    Run missing = Run.urn("index", temp.resolve("absent"));
    assertThat(missing.exit()).isEqualTo(Exit.USAGE);
    assertThat(missing.err()).contains("absent: no such file or folder");

    Path notes = Files.writeString(temp.resolve("notes.txt"), "No archive.\n");
    Run other = Run.urn("index", notes, crawls, "--index-folder", indexes);
    assertThat(other.exit()).isEqualTo(Exit.FAILURE);
    assertThat(other.err()).contains("notes.txt is not a WARC, ARC or WACZ file");
    assertThat(other.out()).contains("2 captures");

    Run unwritable = Run.urn("index", crawls, "--index-folder", notes);
    assertThat(unwritable.exit()).isEqualTo(Exit.FAILURE);
    assertThat(unwritable.err()).contains("cannot write the index of " + crawls);
  }

  @Test
  void anIndexThatCouldOnlyBeTemporaryIsAFailure() throws Exception {
    String file = Files.createFile(temp.resolve("file")).toString();
    ProcessBuilder index = Spawned.prepare(Main.class, "index", crawls);
    index.environment().put("XDG_CACHE_HOME", file);
    assertThat(index.start().getInputStream()).asString(UTF_8).contains("name an --index-folder");
  }

  @Test
  @Tag("slow")
  void beingKilledLosesNothing() throws Exception {
    index();
    List<Path> old = files(".cdxj");
    byte[] manifest = Files.readAllBytes(files("manifest.json").get(0));
    byte[] many = MadeUpWarc.join(pages("second", 10_000).records());
    Files.write(crawls.resolve("second.warc"), MadeUpWarc.join(Collections.nCopies(12, many)));

    Process process = Spawned.start(Main.class, "index", crawls, "--index-folder", indexes);
    try {
      Await.until("indexing is under way", () -> !(process.isAlive() && files(".tmp").isEmpty()));
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(files(".tmp")).as("it was killed part-way").isNotEmpty();
    assertThat(files(".cdxj")).containsAll(old);
    assertThat(files("manifest.json").get(0)).hasBinaryContent(manifest);

    assertThat(index().json().get(0).get("captures").getAsInt()).isEqualTo(120_002);
    assertThat(files(".tmp")).isEmpty();
  }

  @Test
  void twoProcessesShareOneIndex() throws Exception {
    pages("second", 20_000).write(crawls.resolve("second.warc"));
    List<Process> processes =
        List.of(
            Spawned.start(Main.class, "index", crawls, "--index-folder", indexes),
            Spawned.start(Main.class, "index", crawls, "--index-folder", indexes));
    for (Process process : processes) {
      assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
          .contains("20,002 captures in 2 files");
      assertThat(process.waitFor()).isZero();
    }
    assertThat(Files.readAllLines(files(".cdxj").get(0))).hasSize(20_002).isSorted();
    assertThat(files(".cdxj")).hasSize(1);
  }

  private Run index() {
    return Run.urn("index", "--json", crawls, "--index-folder", indexes);
  }

  private List<Path> files(String ending) throws IOException {
    try (Stream<Path> folders = Files.list(indexes);
        Stream<Path> files = Files.list(folders.findFirst().orElseThrow())) {
      return files.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  private static MadeUpWarc pages(String site, int count) {
    MadeUpWarc warc = new MadeUpWarc();
    for (int i = 0; i < count; i++) {
      warc.response("http://" + site + ".example/" + i, "2010-01-01T00:00:00Z", "text/plain", "x");
    }
    return warc;
  }
}
