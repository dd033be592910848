package dev.jenaurn.archive.internal.setting;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheFolderTest {
  @Test
  void theCacheFolderFollowsTheCustomOfTheSystem(@TempDir Path temp) {
    Map<String, String> named = Map.of("XDG_CACHE_HOME", temp.toString());
    Map<String, String> relative = Map.of("XDG_CACHE_HOME", "cache", "HOME", temp.toString());
    assertThat(CacheFolder.find(named::get, "Mac OS X", "?")).contains(temp.resolve("jena-urn"));
    assertThat(CacheFolder.find(relative::get, "Linux", "/elsewhere"))
        .contains(temp.resolve(".cache/jena-urn"));
    assertThat(CacheFolder.find(name -> null, "Mac OS X", temp.toString()))
        .contains(temp.resolve("Library/Caches/jena-urn"));
    assertThat(CacheFolder.find(name -> null, "Linux", "?")).isEmpty();
  }
}
