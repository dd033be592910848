package dev.jenaurn.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesTest {
  @TempDir Path temp;

  @Test
  void theCacheFolderFollowsTheCustomOfTheSystem() {
    Map<String, String> named = Map.of("XDG_CACHE_HOME", temp.toString());
    Map<String, String> relative = Map.of("XDG_CACHE_HOME", "cache", "HOME", temp.toString());
    assertThat(CacheFolder.find(named::get, "Mac OS X", "?")).contains(temp.resolve("jena-urn"));
    assertThat(CacheFolder.find(relative::get, "Linux", "/elsewhere"))
        .contains(temp.resolve(".cache/jena-urn"));
    assertThat(CacheFolder.find(name -> null, "Mac OS X", temp.toString()))
        .contains(temp.resolve("Library/Caches/jena-urn"));
    assertThat(CacheFolder.find(name -> null, "Linux", "?")).isEmpty();
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNoDraft() throws IOException {
    Path file = Files.writeString(temp.resolve("a"), "old");
    AtomicFile.Writer failing =
        out -> {
          out.write('n');
          throw new IOException("disk full");
        };
    assertThatThrownBy(() -> AtomicFile.write(file, failing)).hasMessage("disk full");
    assertThat(file).hasContent("old");
    assertThat(temp.toFile().list()).containsExactly("a");
  }

  @Test
  void aLinkStaysALink() throws IOException {
    Path file = Files.writeString(temp.resolve("a"), "old");
    Path link = Files.createSymbolicLink(temp.resolve("b"), file);
    AtomicFile.write(link, out -> out.write('n'));
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("n");
  }
}
