package dev.jenaurn.benchmarks;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.testing.MadeUpMemento;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;

/**
 * Reads 200 names through {@code SERVICE} from a loopback archive that delays each reply by 50 ms.
 */
final class ServiceBenchmark {
  private static final int NAMES = 200;

  private ServiceBenchmark() {}

  static void run() throws Exception {
    try (MadeUpMemento archive = MadeUpMemento.start()) {
      Crawl crawl = new Crawl(NAMES, 500);
      for (int page = 0; page < NAMES; page++) {
        archive.response(
            Crawl.url(page), Crawl.time(2010).toString(), "text/turtle", crawl.body(page, 2010));
      }
      archive.delay(Duration.ofMillis(50));
      List<String> names =
          IntStream.range(0, NAMES).mapToObj(page -> "<" + Crawl.name(page, 2010) + ">").toList();
      List<String> together = List.of(String.join(" ", names));
      double[] times = Timing.best(2, () -> query(archive, together), () -> query(archive, names));
      new Row("`SERVICE` over 200 names, 50 ms away", times[0], "one after another", times[1])
          .printFaster(6);
    }
  }

  /** Runs one query for each list of names, starting with empty caches. */
  private static void query(MadeUpMemento archive, List<String> lists) throws IOException {
    try (Resolver resolver = Resolver.of(archive.spec())) {
      DatasetGraph data = DatasetGraphFactory.create();
      ArchiveSettings.set(data, resolver);
      long rows = 0;
      for (String names : lists) {
        try (QueryExec exec =
            QueryExec.dataset(data)
                .query("SELECT * { VALUES ?name { " + names + " } SERVICE ?name { ?s ?p ?o } }")
                .build()) {
          rows += exec.select().stream().count();
        }
      }
      Timing.expect(NAMES, rows, "rows");
    }
  }
}
