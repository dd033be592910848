package dev.jenaurn.archive.internal.http;

import dev.jenaurn.archive.internal.body.BulkInputStream;
import dev.jenaurn.archive.internal.http.Transport.Deadline;
import dev.jenaurn.internal.work.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.function.IOSupplier;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;

/** A reply's body under a deadline. A socket's timeout would not stop a server that drips. */
final class TimedBody extends BulkInputStream {
  private static final ScheduledThreadPoolExecutor ALARMS =
      new ScheduledThreadPoolExecutor(1, Workers.daemons("deadline"));

  static {
    ALARMS.setRemoveOnCancelPolicy(true);
  }

  private final HttpUriRequestBase request;
  private final InputStream in;
  private Deadline deadline;
  private boolean ended;

  TimedBody(HttpUriRequestBase request, InputStream in, Deadline deadline) {
    this.request = request;
    this.in = in;
    this.deadline = deadline;
  }

  /** Waits for one step of an exchange, and drops its connection at the deadline. */
  static <T> T within(Deadline deadline, HttpUriRequestBase request, IOSupplier<T> step)
      throws IOException {
    if (deadline.nanosLeft() <= 0) {
      throw new HttpTimeoutException("the time ran out");
    }
    Future<?> alarm = ALARMS.schedule(request::cancel, deadline.nanosLeft(), TimeUnit.NANOSECONDS);
    try {
      return step.get();
    } catch (IOException | RuntimeException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("the request was interrupted");
      } else if (deadline.nanosLeft() <= 0) {
        throw new HttpTimeoutException("the time ran out");
      }
      throw e;
    } finally {
      alarm.cancel(false);
    }
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int length) throws IOException {
    int count = ended ? -1 : within(deadline, request, () -> readOnce(bytes, offset, length));
    ended = count < 0;
    return count;
  }

  private int readOnce(byte[] bytes, int offset, int length) throws IOException {
    try {
      return in.read(bytes, offset, length);
    } catch (IOException e) {
      throw new IOException("the body was cut off", e);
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
    request.cancel();
  }
}
