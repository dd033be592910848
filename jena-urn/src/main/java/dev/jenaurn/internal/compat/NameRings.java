package dev.jenaurn.internal.compat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The offsets of all names in a file of terms, with those of one key linked in a ring. Not safe for
 * use by several threads.
 */
final class NameRings {
  static final int BYTES_PER_NAME = 12;

  private long[] offsets;
  private int[] next;
  private int size;

  /** Names at these ascending offsets, each alone in its ring. */
  NameRings(long[] offsets) {
    this.offsets = offsets;
    size = offsets.length;
    next = IntStream.range(0, size).toArray();
  }

  int size() {
    return size;
  }

  int capacity() {
    return next.length;
  }

  void resize(int capacity) {
    offsets = Arrays.copyOf(offsets, capacity);
    next = Arrays.copyOf(next, capacity);
  }

  /** Adds a name that comes after all others. There must be room. */
  void add(long offset) {
    offsets[size] = offset;
    next[size] = size;
    size++;
  }

  /** Moves a name that is alone into the ring of another, if that is known yet. */
  void link(long alone, long other) {
    int member = indexOf(other);
    if (member >= 0) {
      int added = indexOf(alone);
      next[added] = next[member];
      next[member] = added;
    }
  }

  /**
   * The offsets of all names with the key of the one at an offset: none if no name is there, and
   * null if there are more than the most.
   */
  long @Nullable [] ringOf(long offset, int most) {
    int start = indexOf(offset);
    if (start < 0) {
      return new long[0];
    }
    int count = 1;
    for (int i = next[start]; i != start; i = next[i]) {
      if (++count > most) {
        return null;
      }
    }
    long[] ring = new long[count];
    for (int i = 0, member = start; i < count; i++, member = next[member]) {
      ring[i] = offsets[member];
    }
    return ring;
  }

  private int indexOf(long offset) {
    return Arrays.binarySearch(offsets, 0, size, offset);
  }
}
