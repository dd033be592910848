package dev.jenaurn.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.file.PathUtils;

/** Runs the benchmarks and prints their rows as a Markdown table. */
public final class Benchmarks {
  /** One measurement, which may use a scratch folder. */
  interface Benchmark {
    void run(Path scratch) throws Exception;
  }

  private Benchmarks() {}

  /** Runs those that are named, or else all but the soak. */
  public static void main(String[] names) throws Exception {
    Map<String, Benchmark> all = new LinkedHashMap<>();
    all.put("names", scratch -> NameBenchmark.run());
    all.put("join", JoinBenchmark::run);
    all.put("spellings", SpellingBenchmark::run);
    all.put("plain", scratch -> PlainQueryBenchmark.run());
    all.put("index", IndexBenchmark::run);
    all.put("http", HttpBenchmark::run);
    all.put("service", scratch -> ServiceBenchmark.run());
    all.put("page", scratch -> PageBenchmark.run());
    all.put("rewrite", RewriteBenchmark::run);
    all.put("diff", scratch -> DiffBenchmark.run());
    all.put("lock", LockBenchmark::run);
    all.put("startup", StartupBenchmark::run);
    List<String> chosen = names.length == 0 ? List.copyOf(all.keySet()) : List.of(names);
    all.put("soak", Soak::run);
    if (!all.keySet().containsAll(chosen)) {
      System.err.println("The benchmarks are " + String.join(", ", all.keySet()));
      System.exit(2);
    }
    System.out.printf(
        "Java %s, %s cores%n%n| work | ours | beside | ratio | target | |%n|---|---|---|---|---|---|%n",
        Runtime.version(), Runtime.getRuntime().availableProcessors());
    for (String name : chosen) {
      Path scratch = Files.createTempDirectory("jena-urn-" + name);
      try {
        Objects.requireNonNull(all.get(name)).run(scratch);
      } finally {
        PathUtils.deleteDirectory(scratch);
      }
    }
  }
}
