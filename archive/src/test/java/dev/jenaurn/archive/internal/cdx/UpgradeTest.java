package dev.jenaurn.archive.internal.cdx;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Starts from an index in format 1, as release 56aaf11 wrote it for a made-up WARC file. Only the
 * folder's path in its manifest, which nothing reads, was replaced.
 */
class UpgradeTest extends LocalFixture {
  private Path current;
  private Path earlier;

  @BeforeEach
  void copyWhatTheReleaseWrote() throws Exception {
    current = new IndexFolder(temp.resolve("index"), folder).path();
    earlier = Path.of(current.toString().replaceFirst("[0-9]+$", "1"));
    PathUtils.copyDirectory(
        Path.of(getClass().getResource("version-1").toURI()), Files.createDirectories(earlier));
    Path warc = Files.move(earlier.resolve("made-up.warc"), folder.resolve("made-up.warc"));
    Files.setLastModifiedTime(warc, FileTime.from(Instant.parse(Y2012)));
  }

  @Test
  void aNewIndexIsBuiltAndTheOldOneIsLeftForTheOldRelease() throws IOException {
    String manifest = Files.readString(earlier.resolve("manifest.json"));
    assertListsTheCutCapture(open(folder));
    assertThat(earlier.resolve("manifest.json")).hasContent(manifest);
  }

  @Test
  void anOldIndexUnderTheNewNameIsNotTrusted() throws IOException {
    Files.move(earlier, current);
    assertListsTheCutCapture(open(folder));
  }

  @Test
  void anIndexFolderThatCanNoLongerBeWrittenDoesNotStopTheArchive() throws IOException {
    Files.createFile(current);
    LocalArchive archive = open(folder);
    assertListsTheCutCapture(archive);
    assertThat(archive.keepsIndex()).isFalse();
  }

  /** Format 1 had no line for it. */
  private static void assertListsTheCutCapture(LocalArchive archive) throws IOException {
    assertThat(texts(archive, URL)).containsExactly("A made-up page", DAMAGED_TEXT);
  }
}
