package dev.jenaurn.internal.compat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.codec.digest.MurmurHash3;

/**
 * From the hash of a key to offsets in a file, in about 20 bytes an entry. Keys are not kept, so a
 * look-up may also give offsets of other keys. Not safe for use by several threads.
 */
final class OffsetTable {
  private static final int FIRST_CAPACITY = 1024;

  private final int seed = ThreadLocalRandom.current().nextInt();

  // Entries are numbered from 1, and 0 ends a chain.
  private int[] first = new int[FIRST_CAPACITY];
  private int[] next = new int[FIRST_CAPACITY];
  private int[] hashes = new int[FIRST_CAPACITY];
  private long[] offsets = new long[FIRST_CAPACITY];
  private int size;

  void add(String key, long offset) {
    if (size + 1 == first.length) {
      grow();
    }
    size++;
    hashes[size] = hash(key);
    offsets[size] = offset;
    link(size);
  }

  /** The offsets that may be a key's, the latest first. Use them up before the next is added. */
  LongStream get(String key) {
    int hash = hash(key);
    return IntStream.iterate(
            first[hash & (first.length - 1)], entry -> entry != 0, entry -> next[entry])
        .filter(entry -> hashes[entry] == hash)
        .mapToLong(entry -> offsets[entry]);
  }

  private void grow() {
    int capacity = Math.multiplyExact(first.length, 2);
    first = new int[capacity];
    next = new int[capacity];
    hashes = Arrays.copyOf(hashes, capacity);
    offsets = Arrays.copyOf(offsets, capacity);
    for (int entry = 1; entry <= size; entry++) {
      link(entry);
    }
  }

  private void link(int entry) {
    int bucket = hashes[entry] & (first.length - 1);
    next[entry] = first[bucket];
    first[bucket] = entry;
  }

  private int hash(String key) {
    byte[] bytes = key.getBytes(UTF_8);
    return MurmurHash3.hash32x86(bytes, 0, bytes.length, seed);
  }
}
