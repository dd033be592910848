package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.internal.work.Workers;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * Inflates on a thread of its own while the caller parses, as inflating is over half the work of a
 * scan. The thread notes the outcome of each call that the caller will make, in order.
 */
final class BackgroundDecompressor implements Decompressor {
  private static final int BATCH_BYTES = 256 << 10;
  private static final int BATCH_STEPS = 1024;

  /** The outcome of one call; for {@link #next}, 1 is true. */
  private record Step(
      int result, long start, long produced, long position, @Nullable IOException failure) {}

  private static final class Batch {
    final byte[] bytes = new byte[BATCH_BYTES];
    final Queue<Step> steps = new ArrayDeque<>();
    int offset;
  }

  private final Decompressor members;
  private final int readSize;
  private final BlockingQueue<Batch> batches = new ArrayBlockingQueue<>(4);
  private final Thread thread = Workers.daemons("inflate").newThread(this::run);
  private Batch batch = new Batch();
  private Step last;
  private boolean memberEnded;
  private boolean fileEnded;

  /** Takes over from here on. Every read must have room for {@code readSize} bytes. */
  BackgroundDecompressor(Decompressor members, int readSize) {
    this.members = members;
    this.readSize = readSize;
    this.last = step(0, null);

    thread.start();
  }

  private void run() {
    Batch filling = new Batch();
    try {
      try {
        while (fill(filling)) {
          batches.put(filling);
          filling = new Batch();
        }
      } catch (IOException | RuntimeException | Error e) {
        filling.steps.add(step(0, e instanceof IOException failure ? failure : new IOException(e)));
      }
      batches.put(filling);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** False at the end of the file. */
  private boolean fill(Batch filling) throws IOException {
    for (int used = 0; used + readSize <= BATCH_BYTES && filling.steps.size() < BATCH_STEPS; ) {
      int read = members.read(filling.bytes, used, readSize);
      filling.steps.add(step(read, null));
      if (read < 0) {
        boolean more = members.next();
        filling.steps.add(step(more ? 1 : 0, null));
        if (!more) {
          return false;
        }
      }
      used += Math.max(read, 0);
    }
    return true;
  }

  private Step step(int result, @Nullable IOException failure) {
    return new Step(result, members.start(), members.produced(), members.position(), failure);
  }

  private int take() throws IOException {
    if (last.failure() == null) {
      try {
        batch = batch.steps.isEmpty() ? batches.take() : batch;
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("reading was interrupted");
      }
      last = batch.steps.remove();
    }
    IOException failure = last.failure();
    if (failure != null) {
      throw failure;
    }
    return last.result();
  }

  @Override
  public long start() {
    return last.start();
  }

  @Override
  public long produced() {
    return last.produced();
  }

  @Override
  public long position() {
    return last.position();
  }

  @Override
  public boolean next() throws IOException {
    fileEnded = fileEnded || take() == 0;
    memberEnded = fileEnded;
    return !fileEnded;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int read = memberEnded ? -1 : take();
    memberEnded = read < 0;
    if (read > 0) {
      System.arraycopy(batch.bytes, batch.offset, bytes, offset, read);
      batch.offset += read;
    }
    return read;
  }

  /** The inflater is safe to end under the thread, which then stops at its next step. */
  @Override
  public void end() {
    thread.interrupt();
    members.end();
  }
}
