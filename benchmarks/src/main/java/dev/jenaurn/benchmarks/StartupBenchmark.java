package dev.jenaurn.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Times commands on small files as whole processes, beside Jena's own. */
final class StartupBenchmark {
  private StartupBenchmark() {}

  static void run(Path scratch) throws Exception {
    String data =
        Files.writeString(
                scratch.resolve("data.ttl"),
                """
                @prefix dct: <http://purl.org/dc/terms/> .
                <urn:isbn:9780395363416> dct:issued "2020-03-04" ; dct:source <http://site.example/a> .
                """)
            .toString();
    String query =
        Files.writeString(scratch.resolve("q.rq"), "SELECT ?o { ?s ?p ?o } ORDER BY ?o").toString();
    String archive = new Crawl(10, 500).write(scratch.resolve("archive")).toString();
    String name = Crawl.name(3, 2015);
    String link = "http://site.example/a";
    double[] times =
        Timing.best(
            20,
            printing(link, jena("riotcmd.riot", data)),
            printing(link, jena("arq.sparql", "--data", data, "--query", query)),
            printing(link, urn(scratch, "query", "--data", data, query)),
            printing("no findings", urn(scratch, "check", data)),
            printing("urn:duri:20200304:" + link, urn(scratch, "pin", data)),
            printing("'3 2015'", urn(scratch, "get", "--archive", archive, name)),
            printing("2015-06-01", urn(scratch, "resolve", "--archive", archive, name)),
            printing(name, urn(scratch, "normalize", name)));
    new Row("`urn query` of a small file", times[2], "Jena's `sparql`", times[1]).printWithin(0.8);
    List<String> others = List.of("check", "pin", "get", "resolve", "normalize");
    for (int i = 0; i < others.size(); i++) {
      new Row("`urn " + others.get(i) + "`", times[3 + i], "Jena's `riot`", times[0])
          .printWithin(i < 2 ? 0.8 : 0.5);
    }
  }

  private static ProcessBuilder jena(String main, String... args) {
    return Processes.java("1g", Processes.WITHOUT_US, main, args);
  }

  private static ProcessBuilder urn(Path scratch, String... args) {
    ProcessBuilder command =
        new ProcessBuilder(Stream.concat(Stream.of("bin/urn"), Stream.of(args)).toList());
    command.environment().put("XDG_CACHE_HOME", scratch.toString());
    command.environment().remove("URN_ARCHIVE");
    return command;
  }

  private static Timing.Work printing(String expected, ProcessBuilder command) {
    return () -> {
      String printed = Processes.output(command.redirectErrorStream(true));
      if (!printed.contains(expected)) {
        throw new IllegalStateException(command.command() + " printed " + printed);
      }
    };
  }
}
