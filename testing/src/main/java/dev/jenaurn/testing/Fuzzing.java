package dev.jenaurn.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Runs Jazzer on a parser in a process of its own. The run is short and seeded; {@code
 * -Dfuzz.runs=N -Dfuzz.seed=S} make it a search.
 */
public final class Fuzzing {
  private static final long DEFAULT_RUNS = 20_000;

  private Fuzzing() {}

  /**
   * Fails the calling test when the target throws or hangs.
   *
   * @param target a public class with {@code public static void fuzzerTestOneInput(byte[])}
   * @param folder an empty folder for the corpus and the findings
   * @param samples well-formed inputs to start from
   */
  public static void run(Class<?> target, Path folder, List<String> samples)
      throws IOException, InterruptedException {
    Path corpus = Files.createDirectories(folder.resolve("corpus"));
    for (int i = 0; i < samples.size(); i++) {
      Files.writeString(corpus.resolve("sample-" + i), samples.get(i));
    }
    long runs = Long.getLong("fuzz.runs", DEFAULT_RUNS);
    Path log = folder.resolve("jazzer.log");
    Process jazzer =
        new ProcessBuilder(
                Jdk.java(17),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                // Only a search runs long enough for the optimizing compiler to pay.
                "-XX:TieredStopAtLevel=" + (runs > DEFAULT_RUNS ? 4 : 1),
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + target.getName(),
                "--instrumentation_includes=dev.jenaurn.**",
                "--custom_hook_includes=dev.jenaurn.**",
                "-seed=" + Long.getLong("fuzz.seed", 1),
                "-runs=" + runs,
                "-max_len=1024",
                "-timeout=30",
                // The heap is bounded already, and libFuzzer would count the parent's peak memory.
                "-rss_limit_mb=0",
                corpus.toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertTrue(jazzer.waitFor(300 + runs / 500, TimeUnit.SECONDS), "Jazzer did not finish");
    } finally {
      jazzer.destroyForcibly();
    }
    String output = new String(Files.readAllBytes(log), UTF_8);
    String ending =
        output.replaceAll("(?m)^(#\\d|INFO: |WARNING: |.* com\\.apicatalog\\.\\S+ \\w+$).*\\R", "");
    assertEquals(0, jazzer.exitValue(), ending);
    assertTrue(output.contains("Done " + runs + " runs"), ending);
  }
}
