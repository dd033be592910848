package dev.jenaurn.archive.internal.http;

import dev.jenaurn.archive.internal.body.BulkInputStream;
import dev.jenaurn.archive.internal.http.Transport.Deadline;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.http.HttpResponse.BodySubscriber;
import java.net.http.HttpTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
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
public final class TimedBody extends BulkInputStream implements BodySubscriber<TimedBody> {
  private record Event(List<ByteBuffer> data, boolean last, @Nullable Throwable error) {}

  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
  private final Queue<ByteBuffer> buffers = new ArrayDeque<>();
  private volatile @Nullable Subscription subscription;
  private volatile boolean cancelled;
  private boolean ended;
  private Deadline deadline;

  TimedBody(Deadline deadline) {
    this.deadline = deadline;
  }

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

  @Override
  protected int readSome(byte[] bytes, int offset, int length) throws IOException {
    while (true) {
      ByteBuffer buffer = buffers.peek();
      if (buffer == null) {
        if (ended) {
          return -1;
        }
        await();
      } else if (buffer.hasRemaining()) {
        int count = Math.min(length, buffer.remaining());
        buffer.get(bytes, offset, count);
        return count;
      } else {
        buffers.remove();
      }
    }
  }

  /** Reads a short rest, as a connection is used again only once its body has ended. */
  void drain() {
    deadline = new Deadline(Duration.ofMillis(50));
    try {
      transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      close();
    }
  }

  /** Drops the connection, unless the body has come to its end. */
  @Override
  public void close() {
    cancelled = true;
    Subscription given = subscription;
    if (given != null && !ended) {
      given.cancel();
    }
  }

  private void await() throws IOException {
    long left = deadline.nanosLeft();
    Event event;
    try {
      event = left > 0 ? events.poll(left, TimeUnit.NANOSECONDS) : null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the request was interrupted");
    }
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
