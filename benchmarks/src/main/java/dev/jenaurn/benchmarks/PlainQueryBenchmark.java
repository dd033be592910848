package dev.jenaurn.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;

/**
 * Runs {@link PlainQueries} in a JVM with our jars and one without, in turns. Two JVMs with the
 * same jars differ by several percent in what their compilers make, so many pairs are measured.
 */
final class PlainQueryBenchmark {
  private static final int PAIRS = 9;
  private static final int ROUNDS = 400;

  private PlainQueryBenchmark() {}

  static void run() throws IOException {

    double[] ours = new double[PAIRS];
    double[] theirs = new double[PAIRS];
    for (int pair = 0; pair < PAIRS; pair++) {
      try (Runner with = new Runner(Processes.CLASS_PATH, true);
          Runner without = new Runner(Processes.WITHOUT_US, false)) {
        for (int round = 0; round < ROUNDS; round++) {
          Timing.expect(without.round(), with.round(), "rows");
        }
        ours[pair] = with.best;
        theirs[pair] = without.best;
      }
    }
    Arrays.sort(ours);
    Arrays.sort(theirs);
    String peer =
        String.format(
            Locale.ROOT,
            "Jena alone (its JVMs spread over %.0f%%)",
            100 * (theirs[PAIRS - 1] / theirs[0] - 1));
    new Row("Queries that use no URN", ours[PAIRS / 2], peer, theirs[PAIRS / 2]).printWithin(1.02);
  }

  private static final class Runner implements AutoCloseable {
    private final Process process;
    private final BufferedReader replies;
    private double best = Double.MAX_VALUE;

    Runner(String classPath, boolean hasUs) throws IOException {
      process = Processes.java("1g", classPath, PlainQueries.class.getName()).start();
      replies = process.inputReader(UTF_8);
      if (!String.valueOf(hasUs).equals(replies.readLine())) {
        throw new IllegalStateException("the class path is not as intended: " + classPath);
      }
    }

    long round() throws IOException {
      process.getOutputStream().write('\n');
      process.getOutputStream().flush();
      String[] reply = replies.readLine().split(" ", 2);
      best = Math.min(best, Long.parseLong(reply[0]) / 1e9);
      return Long.parseLong(reply[1]);
    }

    @Override
    public void close() {
      process.destroy();
    }
  }
}
