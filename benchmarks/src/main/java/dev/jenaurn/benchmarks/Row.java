package dev.jenaurn.benchmarks;

import java.util.Locale;

/** Two measurements of one piece of work, in seconds for each unit of it. */
record Row(String work, double ours, String peer, double theirs) {
  /** Prints our time as a multiple of the peer's, against the most that it should be. */
  void printWithin(double most) {
    double ratio = ours / theirs;
    print(format("%.2f × its time", ratio), "≤ " + most, verdict(ratio <= most));
  }

  /** Prints our speed as a multiple of the peer's, against the least that it should be. */
  void printFaster(double least) {
    double ratio = theirs / ours;
    print(format("%.2f × its speed", ratio), "≥ " + least, verdict(ratio >= least));
  }

  /** Prints a comparison that has no target. */
  void print() {
    print(format("%.2f × its speed", theirs / ours), "", "");
  }

  private void print(String ratio, String target, String verdict) {
    printCells(work, time(ours), peer + ": " + time(theirs), ratio, target, verdict);
  }

  static String verdict(boolean met) {
    return met ? "met" : "**missed**";
  }

  static void printCells(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  private static String time(double seconds) {
    if (seconds < 1e-5) {
      return format("%,.0f ns", seconds * 1e9);
    }
    if (seconds < 1e-2) {
      return format("%,.0f µs", seconds * 1e6);
    }
    return seconds < 10 ? format("%,.0f ms", seconds * 1e3) : format("%.1f s", seconds);
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }
}
