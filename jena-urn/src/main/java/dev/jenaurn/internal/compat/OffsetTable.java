package dev.jenaurn.internal.compat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.codec.digest.MurmurHash3;

/**
 * From the hash of a key to offsets in a file. Keys are not kept, so a look-up may also give
 * offsets of other keys. Not safe for use by several threads.
 */
final class OffsetTable {
  static final int BYTES_PER_ENTRY = 20;

  private final int seed = ThreadLocalRandom.current().nextInt();

  // Entries are numbered from 1, and 0 ends a chain.
  private int[] first = {};
  private int[] next = {};
  private int[] hashes = {};
  private long[] offsets = {};
  private int size;

  OffsetTable(int capacity) {
    resize(capacity);
  }

  int size() {
    return size;
  }

  int capacity() {
    return first.length - 1;
  }

  /** There must be room. */
  void add(String key, long offset) {
    size++;
    hashes[size] = hash(key);
    offsets[size] = offset;
    link(size);
  }

  /** The offsets that may be a key's, the latest first. Use them up before the next is added. */
  LongStream get(String key) {
    int hash = hash(key);
    return IntStream.iterate(first[bucket(hash)], entry -> entry != 0, entry -> next[entry])
        .filter(entry -> hashes[entry] == hash)
        .mapToLong(entry -> offsets[entry]);
  }

  void resize(int capacity) {
    offsets = Arrays.copyOf(offsets, capacity + 1);
    hashes = Arrays.copyOf(hashes, capacity + 1);
    int[] chains = new int[capacity + 1];
    first = new int[capacity + 1];
    next = chains;
    for (int entry = 1; entry <= size; entry++) {
      link(entry);
    }
  }

  private void link(int entry) {
    int bucket = bucket(hashes[entry]);
    next[entry] = first[bucket];
    first[bucket] = entry;
  }

  private int bucket(int hash) {
    return Math.floorMod(hash, first.length);
  }

  private int hash(String key) {
    byte[] bytes = key.getBytes(UTF_8);
    return MurmurHash3.hash32x86(bytes, 0, bytes.length, seed);
  }
}
