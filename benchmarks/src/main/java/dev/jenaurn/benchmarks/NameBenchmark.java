package dev.jenaurn.benchmarks;

import de.slub.urn.URN;
import de.slub.urn.URNSyntaxError;
import dev.jenaurn.name.Urn;
import java.util.Collection;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.apache.jena.rfc3986.ParseURN;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Parses and normalizes uuid, duri, fdc and nbn names in equal shares, half of them normal. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OperationsPerInvocation(NameBenchmark.NAMES)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(2)
public class NameBenchmark {
  static final int NAMES = 1024;

  private final String[] names = names();

  private static String[] names() {
    Random random = new Random(1);
    String[] names = new String[NAMES];
    for (int i = 0; i < NAMES; i++) {
      int n = random.nextInt(1_000_000);
      String uuid = new UUID(random.nextLong(), random.nextLong()).toString();
      names[i] =
          switch (i % 8) {
            case 0 -> "urn:uuid:" + uuid;
            case 1 -> "urn:uuid:" + uuid.toUpperCase(Locale.ROOT);
            case 2 -> "urn:duri:20140216:http://www.example.org/papers/" + n;
            case 3 -> "urn:duri:201402010000:http://WWW.Example.org:80/papers/" + n;
            case 4 -> "urn:fdc:example.net:200406:ivr:" + n;
            case 5 -> "urn:fdc:Example.NET:200406:ivr:" + n;
            case 6 -> "urn:nbn:de:xy:19-" + n;
            default -> "URN:NBN:DE:XY:19-" + n;
          };
    }
    return names;
  }

  /** The generic syntax. A namespace's rules are applied on first use. */
  @Benchmark
  public void parse(Blackhole out) {
    for (String name : names) {
      out.consume(Urn.parse(name));
    }
  }

  /** Jena's parser of the generic syntax. */
  @Benchmark
  public void jena(Blackhole out) {
    for (String name : names) {
      out.consume(ParseURN.parseURN(name));
    }
  }

  /** From text to text, with each namespace's rules checked. */
  @Benchmark
  public void normalize(Blackhole out) {
    for (String name : names) {
      out.consume(Urn.parse(name).normalize().toString());
    }
  }

  /** urnlib's parser of RFC 8141. */
  @Benchmark
  public void urnlib(Blackhole out) throws URNSyntaxError {
    for (String name : names) {
      out.consume(URN.rfc8141().parse(name));
    }
  }

  static void run() throws RunnerException {
    Collection<RunResult> results =
        new Runner(
                new OptionsBuilder()
                    .include(NameBenchmark.class.getName())
                    .timeUnit(TimeUnit.SECONDS)
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run();
    new Row("Parse a name", best(results, "parse"), "Jena's `ParseURN`", best(results, "jena"))
        .printFaster(1);
    new Row(
            "Normalize a name",
            best(results, "normalize"),
            "urnlib's parse",
            best(results, "urnlib"))
        .printFaster(8);
    printCopies();
  }

  private static double best(Collection<RunResult> results, String method) {
    return results.stream()
        .filter(result -> result.getParams().getBenchmark().endsWith("." + method))
        .mapToDouble(result -> result.getPrimaryResult().getStatistics().getMin())
        .findFirst()
        .orElseThrow();
  }

  @SuppressWarnings("ReferenceEquality") // Whether it is the same object is what is measured.
  private static void printCopies() {
    int copies = 0;
    for (String name : names()) {
      String normal = Urn.parse(name).normalize().toString();
      copies += Urn.parse(normal).normalize().toString() == normal ? 0 : 1;
    }
    Row.printCells(
        "Normalize " + NAMES + " names that are normal",
        copies + " new strings",
        "",
        "",
        "0",
        Row.verdict(copies == 0));
  }
}
