package dev.jenaurn.internal.work;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.jena.atlas.data.SerializationFactory;
import org.apache.jena.atlas.data.SortedDataBag;
import org.apache.jena.atlas.data.ThresholdPolicy;
import org.apache.jena.atlas.lib.Sink;
import org.jspecify.annotations.Nullable;

/** Sorts more items than fit in memory, through temporary files. */
public final class Spill<T extends Spill.Item> extends SortedDataBag<T> implements AutoCloseable {
  /** What can be sorted. */
  public interface Item {
    void write(DataOutput out) throws IOException;

    /** Roughly the bytes that it takes in memory. */
    long weight();
  }

  /** Reads what {@link Item#write} wrote. */
  public interface ItemReader<T> {
    T read(DataInput in) throws IOException;
  }

  private final List<AtomicFile> files = new ArrayList<>();

  /** Keeps items of this weight in memory at most. */
  public Spill(long memory, ItemReader<T> reader, Comparator<T> order) {
    super(new Budget<>(memory), new Format<>(reader), order);
  }

  /** A share of the heap that leaves room for a second spill and for the parser. */
  public static long defaultMemory() {
    return Math.min(Runtime.getRuntime().maxMemory() / 6, 256 << 20);
  }

  @Override
  protected File getNewTemporaryFile() {
    try {
      AtomicFile file = AtomicFile.temporary();
      files.add(file);
      return file.draft().toFile();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    super.close();
    files.forEach(IOUtils::closeQuietly);
  }

  public static void writeText(DataOutput out, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  public static String readText(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return new String(bytes, UTF_8);
  }

  private static RuntimeException failure(IOException e) {
    String folder = System.getProperty("java.io.tmpdir");
    return new UncheckedIOException(
        new IOException("cannot use a temporary file in java.io.tmpdir, " + folder + ": " + e, e));
  }

  private static final class Budget<T extends Item> implements ThresholdPolicy<T> {
    private final long memory;
    private long used;

    Budget(long memory) {
      this.memory = memory;
    }

    @Override
    public void increment(T item) {
      used += item.weight();
    }

    @Override
    public boolean isThresholdExceeded() {
      return used > memory;
    }

    @Override
    public void reset() {
      used = 0;
    }
  }

  /** Each item follows a true, and a false ends the file. */
  private record Format<T extends Item>(ItemReader<T> reader) implements SerializationFactory<T> {
    @Override
    public Sink<T> createSerializer(OutputStream stream) {
      DataOutputStream out = new DataOutputStream(stream);
      return new Sink<>() {
        @Override
        public void send(T item) {
          try {
            out.writeBoolean(true);
            item.write(out);
          } catch (IOException e) {
            throw failure(e);
          }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {
          try (out) {
            out.writeBoolean(false);
          } catch (IOException e) {
            throw failure(e);
          }
        }
      };
    }

    @Override
    public Iterator<T> createDeserializer(InputStream stream) {
      DataInput in = new DataInputStream(stream);
      return Stream.generate(() -> next(in)).takeWhile(Objects::nonNull).iterator();
    }

    private @Nullable T next(DataInput in) {
      try {
        return in.readBoolean() ? reader.read(in) : null;
      } catch (IOException e) {
        throw failure(e);
      }
    }
  }
}
