package dev.jenaurn.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a JDK for a test that starts a process. */
public final class Jdk {
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");

  private Jdk() {}

  /**
   * The home of a JDK of at least this version: the running one, {@code JAVA21_HOME}, or one in
   * {@code /usr/lib/jvm}. The calling test is skipped where there is none.
   */
  public static Path atLeast(int version) throws IOException {
    List<Path> homes = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"))));
    String named = System.getenv("JAVA21_HOME");
    if (named != null) {
      homes.add(Path.of(named));
    }
    Path installed = Path.of("/usr/lib/jvm");
    if (Files.isDirectory(installed)) {
      try (Stream<Path> listed = Files.list(installed)) {
        listed.sorted().forEach(homes::add);
      }
    }
    for (Path home : homes) {
      if (versionOf(home) >= version) {
        return home;
      }
    }
    return abort("needs a JDK " + version + " or later: set JAVA21_HOME to one");
  }

  /** The {@code java} command of {@link #atLeast}. */
  public static String java(int version) throws IOException {
    return atLeast(version).resolve("bin/java").toString();
  }

  private static int versionOf(Path home) throws IOException {
    Path release = home.resolve("release");
    if (!Files.isRegularFile(release)) {
      return 0;
    }
    Matcher version = VERSION.matcher(Files.readString(release));
    return version.find() ? Integer.parseInt(version.group(1)) : 0;
  }
}
