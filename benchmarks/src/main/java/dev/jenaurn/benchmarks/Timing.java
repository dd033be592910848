package dev.jenaurn.benchmarks;

import java.util.Arrays;

/** Times pieces of work in turns, so that a busy spell of the machine falls on all of them. */
final class Timing {
  /** Work that throws if its result is wrong. */
  interface Work {
    void run() throws Exception;
  }

  private Timing() {}

  /** The best time of each, in seconds, over a number of rounds. */
  static double[] best(int rounds, Work... works) throws Exception {
    double[] best = new double[works.length];
    Arrays.fill(best, Double.MAX_VALUE);
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < works.length; i++) {
        System.gc();
        long start = System.nanoTime();
        works[i].run();
        best[i] = Math.min(best[i], (System.nanoTime() - start) / 1e9);
      }
    }
    return best;
  }

  static void expect(long expected, long actual, String what) {
    if (actual != expected) {
      throw new IllegalStateException("expected " + expected + " " + what + ", not " + actual);
    }
  }
}
