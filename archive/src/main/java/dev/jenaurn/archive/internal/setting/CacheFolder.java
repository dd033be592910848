package dev.jenaurn.archive.internal.setting;

import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** Finds the folder {@code jena-urn} in the user's cache, by the custom of the system. */
public final class CacheFolder {
  private CacheFolder() {}

  /** The folder, which need not exist yet. Empty for a user with no home, as in a container. */
  public static Optional<Path> find() {
    return find(System::getenv);
  }

  /**
   * The name of the progress file of a run, within its job's folder. Stored files have these names.
   */
  public static String progressFile(String run) {
    return DigestUtils.sha256Hex(run).substring(0, 16) + ".progress";
  }

  /** The folder, by another environment than the process's. */
  public static Optional<Path> find(Function<String, @Nullable String> environment) {
    return find(
        environment, System.getProperty("os.name", ""), System.getProperty("user.home", ""));
  }

  static Optional<Path> find(
      Function<String, @Nullable String> environment, String system, String home) {
    String underHome = system.startsWith("Mac") ? "Library/Caches" : ".cache";
    return absolute(environment.apply("XDG_CACHE_HOME"))
        .or(() -> absolute(system.startsWith("Windows") ? environment.apply("LOCALAPPDATA") : null))
        .or(() -> absolute(environment.apply("HOME")).map(path -> path.resolve(underHome)))
        .or(() -> absolute(home).map(path -> path.resolve(underHome)))
        .map(cache -> cache.resolve("jena-urn"));
  }

  private static Optional<Path> absolute(@Nullable String name) {
    return Optional.ofNullable(name).map(File::new).filter(File::isAbsolute).map(File::toPath);
  }
}
