package dev.jenaurn.archive.compare.internal.graph;

import java.util.Arrays;

/** Which blank node of the earlier side stands for which of the later. */
final class Pairing {
  static final int NONE = -1;

  final BlankGraph before;
  final BlankGraph after;
  private final int[] later;
  private final int[] earlier;

  Pairing(BlankGraph before, BlankGraph after) {
    this.before = before;
    this.after = after;
    this.later = new int[before.size()];
    this.earlier = new int[after.size()];
    Arrays.fill(later, NONE);
    Arrays.fill(earlier, NONE);
  }

  /** The partner of a node of the earlier side, or {@link #NONE}. */
  int laterOf(int node) {
    return later[node];
  }

  /** The partner of a node of the later side, or {@link #NONE}. */
  int earlierOf(int node) {
    return earlier[node];
  }

  void pair(int early, int late) {
    later[early] = late;
    earlier[late] = early;
  }

  void unpair(int early) {
    earlier[later[early]] = NONE;
    later[early] = NONE;
  }
}
