package dev.jenaurn.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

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

  /** The rows of a tab-separated table of cases in the public test data, without its header. */
  public static List<List<String>> cases(String table) throws IOException {
    return Files.readAllLines(shared("cases/" + table)).stream()
        .skip(1)
        .map(line -> List.of(line.split("\t", -1)))
        .toList();
  }
}
