package dev.jenaurn.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Files in the checkout, and the public test data that may lie beside it. */
public final class Checkout {
  private Checkout() {}

  /** A file of the project, by its path from the root of the checkout. */
  public static Path file(String path) {
    return Path.of(System.getProperty("project.root", ".."))
        .toAbsolutePath()
        .normalize()
        .resolve(path);
  }

  /** A file of the public test data. The calling test is skipped where that data is absent. */
  public static Path shared(String path) {
    Path shared = file("").resolveSibling("shared");
    assumeTrue(
        Files.isDirectory(shared.resolve("cases")), "the public test data is not at " + shared);
    return shared.resolve(path);
  }

  /** The eight real WARC files that the cases of {@code resolution.tsv} are about. */
  public static List<Path> realWarcs() {
    return Stream.of(
            "dupes",
            "iana",
            "example",
            "example2",
            "example-wget-1-14",
            "example-wpull",
            "example-url-agnostic-orig",
            "example-url-agnostic-revisit")
        .map(name -> shared("data/pywb/" + name + ".warc.gz"))
        .toList();
  }

  /** The rows of a tab-separated table of cases in the public test data, without its header. */
  public static List<List<String>> cases(String table) throws IOException {
    return Files.readAllLines(shared("cases/" + table)).stream()
        .skip(1)
        .map(line -> List.of(line.split("\t", -1)))
        .toList();
  }
}
