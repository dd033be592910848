package dev.jenaurn.archive.internal.cdx;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads, writes and merges files of lines that are sorted by their bytes. */
final class SortedLines implements Closeable {
  private static final int BUFFER = 65536;

  private final InputStream in;
  private byte[] buffer = new byte[BUFFER];
  private int start;
  private int end;
  private byte[] line = new byte[0];

  private SortedLines(Path file) throws IOException {
    this.in = Files.newInputStream(file);
  }

  /** Writes lines that are in order and end in a line feed. */
  static void write(List<byte[]> lines, Path target) throws IOException {
    try (OutputStream out = create(target)) {
      for (byte[] line : lines) {
        out.write(line);
      }
    }
  }

  /** Merges sorted files into a new one, and tells now and then how many bytes it has read. */
  static void merge(List<Path> files, Predicate<byte[]> keep, Path target, LongConsumer progress)
      throws IOException {
    List<SortedLines> open = new ArrayList<>();
    PriorityQueue<SortedLines> heads =
        new PriorityQueue<>((a, b) -> Arrays.compareUnsigned(a.line, b.line));
    try (OutputStream out = create(target)) {
      for (Path file : files) {
        SortedLines lines = new SortedLines(file);
        open.add(lines);
        if (lines.advance()) {
          heads.add(lines);
        }
      }
      long read = 0;
      for (long count = 0; !heads.isEmpty(); count++) {
        SortedLines least = heads.remove();
        read += least.line.length;
        if (keep.test(least.line)) {
          out.write(least.line);
        }
        if (least.advance()) {
          heads.add(least);
        }
        if (count % 16384 == 16383) {
          progress.accept(read);
        }
      }
    } finally {
      for (SortedLines lines : open) {
        lines.close();
      }
    }
  }

  private static OutputStream create(Path file) throws IOException {
    return new BufferedOutputStream(Files.newOutputStream(file, CREATE_NEW, WRITE), BUFFER);
  }

  private boolean advance() throws IOException {
    byte[] next = takeLine();
    while (next == null) {
      int kept = end - start;
      byte[] target = kept == buffer.length ? new byte[kept * 2] : buffer;
      System.arraycopy(buffer, start, target, 0, kept);
      buffer = target;
      int read = in.read(buffer, kept, buffer.length - kept);
      if (read < 0) {
        return false;
      }
      start = 0;
      end = kept + read;
      next = takeLine();
    }
    line = next;
    return true;
  }

  private byte @Nullable [] takeLine() {
    for (int i = start; i < end; i++) {
      if (buffer[i] == '\n') {
        byte[] taken = Arrays.copyOfRange(buffer, start, i + 1);
        start = i + 1;
        return taken;
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
