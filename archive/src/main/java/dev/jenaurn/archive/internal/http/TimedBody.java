package dev.jenaurn.archive.internal.http;

import java.io.IOException;
import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow.Subscription;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A response body that is read with a time limit. The stream of Java's own client has none, and on
 * Java 17 it also ignores interrupts.
 */
final class TimedBody implements BodySubscriber<TimedBody> {
  private record Event(List<ByteBuffer> data, boolean last, @Nullable Throwable error) {}

  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
  private final Queue<ByteBuffer> buffers = new ArrayDeque<>();
  private volatile @Nullable Subscription subscription;
  private volatile boolean cancelled;
  private boolean ended;

  @Override
  public CompletionStage<TimedBody> getBody() {
    return CompletableFuture.completedStage(this);
  }

  @Override
  public void onSubscribe(Subscription given) {
    subscription = given;
    if (cancelled) {
      given.cancel();
    } else {
      given.request(1);
    }
  }

  @Override
  public void onNext(List<ByteBuffer> data) {
    events.add(new Event(data, false, null));
  }

  @Override
  public void onError(Throwable error) {
    events.add(new Event(List.of(), true, error));
  }

  @Override
  public void onComplete() {
    events.add(new Event(List.of(), true, null));
  }

  /** Reads at least one byte, or gives -1 at the end. */
  int read(byte[] bytes, int offset, int length, Deadline deadline)
      throws IOException, InterruptedException {
    while (true) {
      ByteBuffer buffer = buffers.peek();
      if (buffer == null) {
        if (ended) {
          return -1;
        }
        await(deadline);
      } else if (buffer.hasRemaining()) {
        int count = Math.min(length, buffer.remaining());
        buffer.get(bytes, offset, count);
        return count;
      } else {
        buffers.remove();
      }
    }
  }

  /** Drops the connection, unless the body has come to its end. */
  void cancel() {
    cancelled = true;
    Subscription given = subscription;
    if (given != null && !ended) {
      given.cancel();
    }
  }

  private void await(Deadline deadline) throws IOException, InterruptedException {
    long left = deadline.nanosLeft();
    Event event = left > 0 ? events.poll(left, TimeUnit.NANOSECONDS) : null;
    if (event == null) {
      throw new HttpTimeoutException("the body stalled");
    }
    if (event.error() != null) {
      throw new IOException("the body was cut off", event.error());
    }
    buffers.addAll(event.data());
    ended = event.last();
    Subscription given = subscription;
    if (given != null && !ended) {
      given.request(1);
    }
  }
}
