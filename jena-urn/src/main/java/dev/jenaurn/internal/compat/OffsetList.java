package dev.jenaurn.internal.compat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Offsets that are collected in small pieces, so that the list takes little more than they do. */
final class OffsetList {
  private static final int PIECE = 1024;

  private final List<long[]> pieces = new ArrayList<>();
  private int size;

  void add(long offset) {
    if (size % PIECE == 0) {
      pieces.add(new long[PIECE]);
    }
    pieces.get(size / PIECE)[size % PIECE] = offset;
    size = Math.incrementExact(size);
  }

  int size() {
    return size;
  }

  void clear() {
    pieces.clear();
    size = 0;
  }

  /** Moves them into an ascending array. For a moment that takes twice their size. */
  long[] drain() {
    long[] all = new long[size];
    for (int from = 0; from < size; from += PIECE) {
      System.arraycopy(pieces.get(from / PIECE), 0, all, from, Math.min(PIECE, size - from));
    }
    clear();
    Arrays.sort(all);
    return all;
  }
}
