package dev.jenaurn.archive.internal.cdx;

import static dev.jenaurn.archive.ArchiveException.Reason.FAILED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Progress;
import dev.jenaurn.testing.Await;
import dev.jenaurn.testing.MadeUpWarc;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The index follows the files, cheaply, and survives what happens to it. */
@Timeout(120)
class IndexTest extends LocalFixture {
  private Path write(String name, String date, String body) throws IOException {
    return new MadeUpWarc().response(URL, date, "text/plain", body).write(folder.resolve(name));
  }

  private Path writeMany(String name, int count) throws IOException {
    MadeUpWarc warc = new MadeUpWarc();
    for (int i = 0; i < count; i++) {
      warc.response("http://example.org/" + name + i, Y2010, "text/plain", name);
    }
    return warc.write(folder.resolve(name));
  }

  @Test
  void findsArchiveFilesInSubfoldersAndWritesNothingThere() throws IOException {
    write("deep/er/a.WARC.gz", Y2010, "Found");
    write("._a.warc", Y2011, "Hidden");
    write(".trash/a.warc", Y2011, "Hidden");
    write("a.warc.bak", Y2011, "Other name");
    Files.createSymbolicLink(folder.resolve("deep/loop"), folder);
    assertThat(texts(open(folder), URL)).containsExactly("Found");
    assertThat(folder.toFile().list()).hasSize(4);
    assertThat(damage).isEmpty();
  }

  @Test
  void aMissingPathIsAnError() {
    assertThatThrownBy(() -> open(folder.resolve("absent")))
        .isInstanceOf(NoSuchFileException.class)
        .hasMessageEndingWith("absent: there is no such file or folder");
  }

  @Test
  void aSecondStartReadsNoArchiveFile() throws IOException {
    Path file = write("a.warc", Y2010, "One");
    open(folder);
    FileTime time = Files.getLastModifiedTime(file);
    Files.write(file, new byte[(int) Files.size(file)]);
    Files.setLastModifiedTime(file, time);
    assertThat(open(folder).captures(URL)).hasSize(1);
    assertThat(damage).isEmpty();
  }

  @Test
  void onlyNewAndChangedFilesAreReadAndProgressSaysSo() throws IOException {
    writeMany("big.warc", 2000);
    Path removed = write("a.warc", Y2010, "One");
    write("b.warc", Y2011, "Two");
    List<List<Long>> progress = new CopyOnWriteArrayList<>();
    ArchiveOptions options =
        options()
            .withProgress(
                (task, done, total) -> {
                  if (task.equals("Indexing")) {
                    progress.add(List.of(done, total));
                  }
                });
    open(folder, options);
    progress.clear();

    Files.delete(removed);
    long bytes =
        Files.size(write("b.warc", Y2011, "Changed")) + Files.size(write("c.warc", Y2012, "New"));
    LocalArchive archive = open(folder, options);
    assertThat(texts(archive, URL)).containsExactly("Changed", "New");
    assertThat(archive.size()).isEqualTo(2002);
    assertThat(lines(archive)).hasSize(2002);
    assertThat(progress).startsWith(List.of(0L, bytes)).endsWith(List.of(bytes, bytes));
  }

  @Test
  void smallChangesLeaveALargeSegmentAloneAndDoNotPileUp() throws IOException {
    writeMany("big.warc", 2000);
    LocalArchive archive = open(folder);
    List<Path> large = segments(archive);
    for (int i = 0; i < 10; i++) {
      writeMany("small" + i + ".warc", 3);
      archive.refresh();
    }
    assertThat(segments(archive)).hasSize(2).containsAll(large);
    assertThat(archive.size()).isEqualTo(2030);
  }

  @Test
  void anOpenArchiveNoticesChangesByItself() throws Exception {
    LocalArchive archive = open(folder);
    long empty = archive.generation();
    Path file = write("a.warc", Y2010, "One");
    Await.until("the new file", () -> archive.generation() != empty);
    assertThat(texts(archive, URL)).containsExactly("One");

    long generation = archive.generation();
    archive.refresh();
    assertThat(archive.generation()).isEqualTo(generation);

    Files.delete(file);
    Await.until("the deletion", () -> archive.generation() != generation);
    assertThat(archive.captures(URL)).isEmpty();
  }

  @Test
  void aFolderThatIsGoneIsAFailureAndNotAnEmptyArchive() throws Exception {
    write("a.warc", Y2010, "One");
    LocalArchive archive = open(folder);
    Path away = Files.move(folder, temp.resolve("away"));
    archive.expire();
    assertThatThrownBy(() -> archive.captures(URL)).isInstanceOf(ArchiveException.class);
    Files.move(away, folder);
    archive.expire();
    assertThat(texts(archive, URL)).containsExactly("One");
  }

  @Test
  void aRecordThatHasTakenAnothersPlaceIsNotServed() throws IOException {
    write("a.warc", Y2010, "One");
    LocalArchive archive = open(folder);
    Capture old = last(archive, URL);
    write("a.warc", Y2010, "Another");
    assertFailsAtOpen(old, FAILED, "a.warc has changed since it was indexed");
    assertThat(texts(archive, URL)).containsExactly("Another");
    assertThat(damage).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{", "[]", "null", "{\"version\":2}", "{\"version\":1,\"files\":3}"})
  void aManifestThatCannotBeUsedIsBuiltAgain(String manifest) throws IOException {
    write("a.warc", Y2010, "One");
    Files.writeString(open(folder).indexFolder().resolve("manifest.json"), manifest);
    LocalArchive archive = open(folder);
    assertThat(texts(archive, URL)).containsExactly("One");
    assertThat(segments(archive)).hasSize(1);
  }

  @Test
  void aSegmentThatIsMissingOrCutOffIsBuiltAgain() throws IOException {
    write("a.warc", Y2010, "One");
    Files.delete(segments(open(folder)).get(0));
    Files.writeString(segments(open(folder)).get(0), "org,example)/");
    assertThat(texts(open(folder), URL)).containsExactly("One");
  }

  @Test
  void aCorruptLineIsAFailureThatSaysWhatToDo() throws IOException {
    write("a.warc", Y2010, "One");
    Path segment = segments(open(folder)).get(0);
    Files.writeString(segment, Files.readString(segment).replace('{', '?'));
    assertThatThrownBy(() -> open(folder).captures(URL))
        .isInstanceOf(ArchiveException.class)
        .hasMessageContaining("rebuild it");
  }

  /** Later releases must read this, or raise the version. */
  @Test
  void theStoredFormatIsThatOfVersionTwo() throws IOException {
    Path file =
        new MadeUpWarc()
            .response(URL, Y2010, "text/plain", "One")
            .field("WARC-Record-ID", "<urn:example:1>")
            .write(folder.resolve("a.warc"));
    Files.setLastModifiedTime(file, FileTime.from(Instant.parse(Y2012)));
    LocalArchive archive = open(folder);
    Path segment = segments(archive).get(0);
    assertThat(lines(archive))
        .containsExactly(
            "org,example)/ 20100101000000 {\"url\": \"http://example.org/\", \"mime\":"
                + " \"text/plain\", \"status\": \"200\", \"digest\": \""
                + MadeUpWarc.digest(bytes("One"))
                + "\", \"id\": \"urn:example:1\", \"length\": \""
                + (Files.size(file) - 4)
                + "\", \"offset\": \"0\", \"filename\": \"a.warc\"}");
    assertThat(archive.indexFolder().resolve("manifest.json"))
        .content()
        .isEqualToIgnoringWhitespace(
            """
            {"version": 2, "archive": "%s", "segments": {"%s": %d},
             "files": {"a.warc": {"size": %d, "modified": "2012-01-01T00:00:00Z", "segment": "%2$s",
                                  "captures": 1, "failed": false, "damage": []}}}
            """
                .formatted(
                    folder.toRealPath(),
                    segment.getFileName(),
                    Files.size(segment),
                    Files.size(file)));
  }

  @Test
  @Tag("slow")
  void aUrlWithOver200000CapturesIsResolvedButNotListed() throws IOException {
    byte[] record = new MadeUpWarc().resource(URL, Y2010, "a/b", "").records().get(0);
    Files.write(
        folder.resolve("a.warc"), MadeUpWarc.join(Collections.nCopies(Index.MAX_LISTED, record)));
    LocalArchive archive = open(folder);
    assertThat(archive.captures(URL)).hasSize(Index.MAX_LISTED);
    write("b.warc", Y2011, "One more");
    archive.refresh();
    assertThatThrownBy(() -> archive.captures(URL)).hasMessageContaining("more than 200000");
    assertThat(archive.capturesAround(URL, Instant.parse(Y2012), 1)).isNotEmpty();
  }

  @Test
  void aRunThatStopsKeepsWhatItHadCommitted() throws IOException {
    long first = Files.size(write("a.warc", Y2010, "One"));
    write("b.warc", Y2011, "Two");
    IndexFolder index = new IndexFolder(temp.resolve("index"), folder);
    Files.createDirectories(index.path());
    FileListing listing = FileListing.of(folder);
    IndexUpdate update =
        new IndexUpdate(
            index,
            Manifest.EMPTY,
            listing,
            (task, done, total) -> {
              if (done > first) {
                throw new IllegalStateException("stop");
              }
            });
    assertThatThrownBy(() -> update.run(List.of("a.warc", "b.warc"), 1))
        .hasMessageContaining("stop");
    assertThat(index.read().pending(listing, true)).containsExactly("b.warc");
    assertThat(texts(open(folder), URL)).containsExactly("One", "Two");
  }

  @Test
  void aRebuildLeavesTheOldIndexInForceUntilItIsComplete() throws IOException {
    write("a.warc", Y2010, "One");
    LocalArchive archive = open(folder);
    List<Path> old = segments(archive);
    IndexFolder stored = new IndexFolder(temp.resolve("index"), folder);
    Manifest manifest = stored.read();
    List<Manifest> meanwhile = new CopyOnWriteArrayList<>();
    Progress stopping =
        (task, done, total) -> {
          meanwhile.add(stored.read());
          if (done == total) {
            throw new IllegalStateException("a made-up stop");
          }
        };
    assertThatThrownBy(() -> LocalArchive.rebuild(folder, options().withProgress(stopping)))
        .hasMessageContaining("a made-up stop");
    assertThat(meanwhile).containsOnly(manifest);
    assertThat(segments(archive)).isEqualTo(old);

    try (LocalArchive rebuilt = LocalArchive.rebuild(folder, options())) {
      assertThat(segments(rebuilt)).hasSize(1).doesNotContainAnyElementsOf(old);
      assertThat(texts(rebuilt, URL)).containsExactly("One");
    }
  }

  @Test
  void threadsThatOpenOneArchiveTogetherShareItsIndex() throws Exception {
    writeMany("big.warc", 1000);
    ExecutorService threads = Executors.newFixedThreadPool(4);
    Callable<LocalArchive> opening = () -> open(folder);
    for (Future<LocalArchive> archive : threads.invokeAll(Collections.nCopies(4, opening))) {
      assertThat(texts(archive.get(), URL + "big.warc999")).containsExactly("big.warc");
      assertThat(lines(archive.get())).hasSize(1000);
    }
    threads.shutdown();
  }

  @Test
  void theCapturesAroundAnInstantHaveNoGapsAndNoLookAlikes() throws IOException {
    Random random = new Random(7);
    LocalArchive archive = open(folder);
    Instant start = Instant.parse(Y2010);
    List<String> urls = List.of(URL + "a", "https://www.example.org/a", URL + "A", URL + "a/");
    for (int size : new int[] {4000, 1200, 20}) {
      MadeUpWarc warc = new MadeUpWarc();
      for (int i = 0; i < size; i++) {
        Instant time = start.plusMillis(250L * random.nextInt(8000));
        warc.response(urls.get(random.nextInt(4)), time.toString(), "text/plain", "");
      }
      warc.write(folder.resolve(size + ".warc"));
      archive.refresh();
    }
    assertThat(segments(archive)).hasSize(3);
    List<Capture> all =
        archive.captures(URL + "a").stream().filter(c -> c.url().endsWith("/a")).toList();
    List<Instant> instants = new ArrayList<>(List.of(Instant.MIN, Instant.MAX));
    random.longs(200, -50, 8050).forEach(n -> instants.add(start.plusMillis(250 * n)));
    for (Instant instant : instants) {
      int middle = (int) all.stream().filter(c -> !c.time().isAfter(instant)).count();
      List<Capture> around = archive.capturesAround(URL + "a", instant, 3);
      assertThat(around)
          .hasSizeLessThan(30)
          .containsSequence(all.subList(Math.max(0, middle - 3), Math.min(all.size(), middle + 3)));
      assertThat(Collections.indexOfSubList(all, around)).isNotNegative();
    }
  }

  @Test
  void interruptingOneReaderLeavesTheOthersAlone() throws IOException {
    String large = "x".repeat(1 << 20);
    write("a.warc", Y2010, large);
    LocalArchive archive = open(folder);
    try (Content bystander = last(archive, URL).open()) {
      Thread.currentThread().interrupt();
      try {
        archive.expire();
        assertFailsAtOpen(last(archive, URL), FAILED, "interrupted");
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      assertThat(bystander.body().readAllBytes()).hasSize(large.length());
    }
    assertThat(texts(archive, URL)).containsExactly(large);
    assertThat(damage).isEmpty();
  }

  @Test
  void noFileStaysOpen() throws IOException {
    Path handles = Path.of("/dev/fd");
    assumeTrue(Files.isSymbolicLink(handles), "this system does not show open files");
    MadeUpWarc lost = new MadeUpWarc().response(URL, Y2010, "text/plain", "Lost");
    new MadeUpWarc()
        .response(URL, Y2010, "text/plain", "x".repeat(1 << 20))
        .revisit(URL, Y2011)
        .revisit(URL, Y2011, lost, URL)
        .response(URL, Y2012, "text/plain", "Damaged")
        .field("WARC-Payload-Digest", MadeUpWarc.digest(new byte[1]))
        .revisit(URL, Y2012)
        .write(folder.resolve("a.warc.gz"));
    Files.writeString(folder.resolve("b.wacz"), "PK\3\4 nonsense");
    int failures = 0;
    for (Capture capture : open(folder).captures(URL)) {
      try (Content content = capture.open()) {
        assertThat(content.body().read()).isEqualTo('x');
        assertThat(openFiles(handles)).isEqualTo(1);
      } catch (ArchiveException e) {
        failures++;
      }
      assertThat(openFiles(handles)).isZero();
    }
    assertThat(failures).isEqualTo(3);
  }

  private long openFiles(Path handles) throws IOException {
    Path real = temp.toRealPath();
    try (Stream<Path> all = Files.list(handles)) {
      return all.filter(
              handle -> {
                try {
                  return Files.readSymbolicLink(handle).startsWith(real);
                } catch (IOException closedMeanwhile) {
                  return false;
                }
              })
          .count();
    }
  }
}
