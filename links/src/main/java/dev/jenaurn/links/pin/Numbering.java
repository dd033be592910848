package dev.jenaurn.links.pin;

import static dev.jenaurn.links.pin.Column.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.codec.digest.MurmurHash3;

/** Numbers distinct keys from 0, and gives them back. Its keys are all texts or all tuples. */
final class Numbering {
  private static final int PAGE = 1 << 16;

  /** The bytes of all keys, one after the other. */
  private final List<byte[]> pages = new ArrayList<>();

  private final Column ends = new Column();

  /** A hash table of the keys' numbers, with linear probing. */
  private Column slots = new Column();

  private int capacity = 64;

  /** The number of a text, which gets the next if it is new. */
  public int add(String text) {
    return add(text.getBytes(UTF_8));
  }

  /** The number of a tuple, which gets the next if it is new. */
  public int add(int... tuple) {
    return add(bytes(tuple));
  }

  private int add(byte[] key) {
    int slot = slotOf(key);
    if (slots.get(slot) != NONE) {
      return slots.get(slot);
    }
    int number = size();
    int end = start(number);
    for (byte b : key) {
      if (end % PAGE == 0) {
        pages.add(new byte[PAGE]);
      }
      pages.get(end / PAGE)[end % PAGE] = b;
      if (++end == Integer.MAX_VALUE) {
        throw new IllegalStateException("the IRIs add up to more than 2 GiB; split the data");
      }
    }
    ends.add(end);
    slots.set(slot, number);
    if (size() > capacity / 3 * 2) {
      grow();
    }
    return number;
  }

  /** The number of a text, or {@link Column#NONE}. */
  public int find(String text) {
    return slots.get(slotOf(text.getBytes(UTF_8)));
  }

  /** The number of a tuple, or {@link Column#NONE}. */
  public int find(int... tuple) {
    return slots.get(slotOf(bytes(tuple)));
  }

  public String text(int number) {
    return new String(key(number), UTF_8);
  }

  public int[] tuple(int number) {
    IntBuffer numbers = ByteBuffer.wrap(key(number)).asIntBuffer();
    int[] tuple = new int[numbers.remaining()];
    numbers.get(tuple);
    return tuple;
  }

  public int size() {
    return ends.size();
  }

  private static byte[] bytes(int[] tuple) {
    ByteBuffer bytes = ByteBuffer.allocate(tuple.length * Integer.BYTES);
    bytes.asIntBuffer().put(tuple);
    return bytes.array();
  }

  private int start(int number) {
    return number == 0 ? 0 : ends.get(number - 1);
  }

  private byte[] key(int number) {
    int start = start(number);
    byte[] key = new byte[ends.get(number) - start];
    for (int done = 0; done < key.length; ) {
      int at = start + done;
      int count = Math.min(key.length - done, PAGE - at % PAGE);
      System.arraycopy(pages.get(at / PAGE), at % PAGE, key, done, count);
      done += count;
    }
    return key;
  }

  /** The slot that holds a key, or the free one where it belongs. */
  private int slotOf(byte[] key) {
    int slot = MurmurHash3.hash32x86(key) & (capacity - 1);
    while (slots.get(slot) != NONE && !Arrays.equals(key(slots.get(slot)), key)) {
      slot = (slot + 1) & (capacity - 1);
    }
    return slot;
  }

  private void grow() {
    capacity *= 2;
    slots = new Column();
    for (int number = 0; number < size(); number++) {
      slots.set(slotOf(key(number)), number);
    }
  }
}
