package dev.jenaurn.benchmarks;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/** Indexes a million captures and looks names up among them, each in a JVM with a 256 MB heap. */
public final class IndexBenchmark {
  private static final String HEAP = "256m";
  private static final Crawl LARGE = new Crawl(100_000, 500);
  private static final Crawl SMALL = new Crawl(1_000, 500);
  private static final int LOOKUPS = 20_000;

  private IndexBenchmark() {}

  static void run(Path scratch) throws Exception {
    compareIndexing(scratch, new Crawl(10_000, 20_000));
    Path large = compareIndexing(scratch, LARGE);
    Path small = SMALL.write(scratch.resolve("small"));
    System.out.print(
        Processes.output(
            Processes.java(
                HEAP,
                IndexBenchmark.class,
                scratch.resolve("kept").toString(),
                large.toString(),
                small.toString())));
  }

  /** Writes a crawl, times its indexing, and gives its folder. */
  private static Path compareIndexing(Path scratch, Crawl crawl) throws Exception {
    Path folder = crawl.write(scratch.resolve("crawl" + crawl.pages()));
    List<String> cdx = new ArrayList<>(List.of("cdx", "--no-header"));
    try (Stream<Path> files = Files.list(folder)) {
      files.forEach(file -> cdx.add(file.toString()));
    }
    Path lines = scratch.resolve("jwarc.cdx");
    ProcessBuilder jwarc =
        Processes.java(
                HEAP,
                Processes.CLASS_PATH,
                "org.netpreserve.jwarc.tools.WarcTool",
                cdx.toArray(String[]::new))
            .redirectOutput(lines.toFile());
    double[] times =
        Timing.best(
            2,
            () ->
                Processes.output(
                    Processes.java(
                        HEAP,
                        IndexBenchmark.class,
                        Files.createTempDirectory(scratch, "index").toString(),
                        folder.toString())),
            () -> Processes.output(jwarc));
    long captures = (long) crawl.pages() * Crawl.YEARS;
    try (Stream<String> rows = Files.lines(lines)) {
      Timing.expect(captures, rows.count(), "lines from jwarc");
    }
    String work =
        String.format(
            Locale.ROOT, "Index and sort %,d captures of %,d bytes", captures, crawl.bodyBytes());
    new Row(work, times[0], "jwarc's `cdx`, unsorted", times[1]).printFaster(1);
    return folder;
  }

  /** Given an index folder and a crawl, indexes it; given the small one too, compares. */
  public static void main(String[] args) throws Exception {
    ArchiveOptions options = ArchiveOptions.defaults().withIndexFolder(Path.of(args[0]));
    Random random = new Random(1);
    try (Resolver large = uncached(args[1], options)) {
      lookUp(large, SMALL, random, 10);
      if (args.length > 2) {
        try (Resolver small = uncached(args[2], options)) {
          double[] times =
              Timing.best(
                  8,
                  () -> lookUp(large, LARGE, random, LOOKUPS),
                  () -> lookUp(small, SMALL, random, LOOKUPS));
          new Row(
                  "Resolve among 1,000,000 captures, cache off",
                  times[0] / LOOKUPS,
                  "among 10,000",
                  times[1] / LOOKUPS)
              .printWithin(2);
        }
      }
    }
  }

  private static Resolver uncached(String folder, ArchiveOptions options) throws IOException {
    return Resolver.of(List.of(folder), options).withCacheTime(Duration.ZERO);
  }

  private static void lookUp(Resolver resolver, Crawl crawl, Random random, int names) {
    for (int i = 0; i < names; i++) {
      int year = Crawl.FIRST_YEAR + random.nextInt(Crawl.YEARS);
      Resolution answer =
          resolver.resolve(Duri.parse(Crawl.name(random.nextInt(crawl.pages()), year)));
      if (!(answer instanceof Resolution.Found found
          && found.capture().time().equals(Crawl.time(year)))) {
        throw new IllegalStateException(answer.toString());
      }
    }
  }
}
