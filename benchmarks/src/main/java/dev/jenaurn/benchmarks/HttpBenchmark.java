package dev.jenaurn.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Loads a warm server over 8 connections with wrk, which must be on the path. */
final class HttpBenchmark {
  private static final int PAGES = 100;
  private static final int ROUNDS = 6;
  private static final Pattern RATE = Pattern.compile("Requests/sec:\\s+([\\d.]+)");

  private HttpBenchmark() {}

  static void run(Path scratch) throws Exception {
    Path crawl = new Crawl(PAGES, 5_000).write(scratch.resolve("crawl"));
    try (Server server = new Server(scratch, Duration.ofMinutes(1), crawl.toString())) {
      String[] routes = {"/line", "/uri-res/N2L", "/uri-res/N2R"};
      double[] best = new double[routes.length];
      for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < routes.length; i++) {
          best[i] = Math.max(best[i], rate(scratch, server.port(), routes[i]));
        }
      }
      new Row("Warm N2L", 1 / best[1], "a one-line servlet", 1 / best[0]).printFaster(0.5);
      new Row("Warm N2R of 5 KB", 1 / best[2], "a one-line servlet", 1 / best[0]).printFaster(0.5);
    }
  }

  /** Requests a second, going round all the names. */
  private static double rate(Path scratch, int port, String route)
      throws IOException, InterruptedException {
    StringBuilder script = new StringBuilder("local all, at = {}, 0\nfunction init()\n");
    for (int page = 0; page < PAGES; page++) {
      script.append(
          "table.insert(all, wrk.format(nil, '" + route + "?" + Crawl.name(page, 2015) + "'))\n");
    }
    script.append("end\nfunction request() at = at % #all + 1 return all[at] end\n");
    Path file = Files.writeString(scratch.resolve("names.lua"), script);
    String report =
        Processes.output(
            new ProcessBuilder(
                "wrk", "-t1", "-c8", "-d4s", "-s", file.toString(), "http://127.0.0.1:" + port));
    Matcher rate = RATE.matcher(report);
    if (!rate.find() || report.contains("Non-2xx") || report.contains("Socket errors")) {
      throw new IllegalStateException(route + " failed under load:\n" + report);
    }
    return Double.parseDouble(rate.group(1));
  }
}
