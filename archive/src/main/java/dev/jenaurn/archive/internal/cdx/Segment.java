package dev.jenaurn.archive.internal.cdx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * One sorted CDXJ file, which never changes. It is mapped into memory, so it takes no heap and no
 * file handle, and an interrupt cannot close it. A line that makes no sense causes an {@link
 * IllegalArgumentException}.
 */
final class Segment {
  private static final int SEARCHES_KEPT = 10_000;

  /**
   * Windows overlap by more than the longest line, so a line lies whole in the one it starts in.
   */
  private static final int OVERLAP = 16 << 20;

  private final ByteBuffer[] windows;
  private final int shift;
  private final long size;
  private final Map<String, Optional<CdxLine>> searches = new ConcurrentHashMap<>();

  Segment(Path file) throws IOException {
    this(file, 30);
  }

  Segment(Path file, int shift) throws IOException {
    this.shift = shift;
    try (FileChannel channel = FileChannel.open(file)) {
      size = channel.size();
      windows = new ByteBuffer[(int) (size >> shift) + 1];
      for (int i = 0; i < windows.length; i++) {
        long start = (long) i << shift;
        long length = Math.min(size - start, (1L << shift) + OVERLAP);
        windows[i] =
            channel
                .map(FileChannel.MapMode.READ_ONLY, start, length)
                .order(ByteOrder.LITTLE_ENDIAN);
      }
    }
  }

  /** The offset of the first line that does not sort before this text, or the size. */
  long seek(String text) {
    byte[] wanted = text.getBytes(ISO_8859_1);
    long low = 0;
    long high = size;
    // Lines that start before low are smaller, and lines that start at high or later are not.
    while (low < high) {
      long middle = (low + high) >>> 1;
      long line = middle == low ? low : lineAfter(middle - 1);
      if (line >= high) {
        high = middle;
      } else if (compare(line, wanted) < 0) {
        low = lineAfter(line);
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Visits the lines from an offset on, while they have the prefix and the visitor says so. */
  void forward(long from, String prefix, Predicate<CdxLine> visitor) {
    byte[] wanted = prefix.getBytes(ISO_8859_1);
    for (long line = from; line < size && compare(line, wanted) == 0; ) {
      long next = lineAfter(line);
      if (!visitor.test(parse(line, next))) {
        return;
      }
      line = next;
    }
  }

  /** As {@link #forward}, for the lines before an offset, last first. */
  void backward(long from, String prefix, Predicate<CdxLine> visitor) {
    byte[] wanted = prefix.getBytes(ISO_8859_1);
    for (long next = from; next > 0; ) {
      long line = lineAround(next - 1);
      if (compare(line, wanted) != 0 || !visitor.test(parse(line, next))) {
        return;
      }
      next = line;
    }
  }

  /** A line with this field that holds its own body. This reads the whole file, but only once. */
  Optional<CdxLine> originalWith(String name, String value) {
    if (searches.size() > SEARCHES_KEPT) {
      searches.clear();
    }
    return searches.computeIfAbsent(CdxLine.field(name, value), this::search);
  }

  private Optional<CdxLine> search(String field) {
    String wanted = new String(field.getBytes(UTF_8), ISO_8859_1);
    for (long start = 0; start < size; ) {
      long end = lineAfter(Math.min(start + 65536, size - 1));
      String block = new String(bytes(start, end), ISO_8859_1);
      for (int at = block.indexOf(wanted); at >= 0; at = block.indexOf(wanted, at + 1)) {
        CdxLine line = parse(lineAround(start + at), lineAfter(start + at));
        if (!line.entry().needsOriginal() && line.entry().damage() == null) {
          return Optional.of(line);
        }
      }
      start = end;
    }
    return Optional.empty();
  }

  private CdxLine parse(long line, long next) {
    return CdxLine.parse(new String(bytes(line, next - 1), UTF_8));
  }

  private byte[] bytes(long start, long end) {
    byte[] bytes = new byte[(int) (end - start)];
    window(start).get(within(start), bytes);
    return bytes;
  }

  /** Compares the start of a line with a prefix; 0 if it has that prefix. */
  private int compare(long line, byte[] prefix) {
    ByteBuffer window = window(line);
    int start = within(line);
    for (int i = 0; i < prefix.length; i++) {
      int order = start + i < window.limit() ? (window.get(start + i) & 0xff) - prefix[i] : -1;
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  /** The offset after the first line feed at or after this one, looking at 8 bytes at a time. */
  private long lineAfter(long offset) {
    ByteBuffer window = window(offset);
    int start = within(offset);
    int at = start;
    for (; at + 8 <= window.limit(); at += 8) {
      long word = window.getLong(at) ^ 0x0a0a0a0a0a0a0a0aL;
      long zeros = (word - 0x0101010101010101L) & ~word & 0x8080808080808080L;
      if (zeros != 0) {
        return offset + at - start + Long.numberOfTrailingZeros(zeros) / 8 + 1;
      }
    }
    for (; at < window.limit(); at++) {
      if (window.get(at) == '\n') {
        return offset + at - start + 1;
      }
    }
    throw new IllegalArgumentException("a line has no end");
  }

  /** The start of the line that holds this offset. */
  private long lineAround(long offset) {
    long start = offset;
    while (start > 0 && window(start - 1).get(within(start - 1)) != '\n') {
      start--;
    }
    return start;
  }

  private ByteBuffer window(long offset) {
    return windows[(int) (offset >> shift)];
  }

  private int within(long offset) {
    return (int) (offset & ((1L << shift) - 1));
  }
}
