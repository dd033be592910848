package dev.jenaurn.archive.internal.http;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A body as it comes over the wire. When the connection breaks it asks again, and goes on where it
 * was if the new reply starts with the very bytes that it has handed out.
 */
final class RawBody extends InputStream {
  private static final List<String> SAME_HEADERS = List.of("Memento-Datetime", "Content-Encoding");
  private static final int WORTH_DRAINING = 16 << 10;

  private final Exchange exchange;
  private final HttpResponse<TimedBody> first;
  private final CRC32 checksum = new CRC32();
  private TimedBody body;
  private long position;
  private boolean paced;
  private long lastRead;
  private boolean closed;
  private @Nullable ArchiveException failure;

  RawBody(Exchange exchange, HttpResponse<TimedBody> response) {
    this.exchange = exchange;
    this.first = response;
    this.body = response.body();
  }

  /** From now on, the time between reads does not count against the archive. */
  void letCallerSetPace() {
    paced = true;
    lastRead = System.nanoTime();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    if (failure != null || closed) {
      throw failure != null ? failure : new IOException("the body is closed");
    }
    if (paced) {
      exchange.deadline().extend(System.nanoTime() - lastRead);
    }
    try {
      return length == 0 ? 0 : readOrResume(bytes, offset, length);
    } catch (InterruptedException e) {
      failure = exchange.interrupted(e);
    } catch (ArchiveException e) {
      failure = e;
    } finally {
      lastRead = System.nanoTime();
    }
    body.cancel();
    throw failure;
  }

  private int readOrResume(byte[] bytes, int offset, int length)
      throws ArchiveException, InterruptedException {
    for (boolean broken = false; ; broken = true) {
      try {
        if (broken) {
          resume();
        }
        int count = body.read(bytes, offset, length, exchange.deadline());
        if (count > 0) {
          checksum.update(bytes, offset, count);
          position += count;
        }
        return count;
      } catch (ArchiveException e) {
        throw e;
      } catch (IOException e) {
        body.cancel();
        exchange.retryAfter(e);
      }
    }
  }

  private void resume() throws IOException, InterruptedException {
    HttpResponse<TimedBody> again = exchange.send();
    body = again.body();
    boolean same =
        again.statusCode() == first.statusCode()
            && SAME_HEADERS.stream()
                .allMatch(h -> again.headers().allValues(h).equals(first.headers().allValues(h)));
    if (!same || !skipsTheSameBytes()) {
      throw exchange.fail(Reason.FAILED, "was cut off, and then answered differently", null);
    }
  }

  private boolean skipsTheSameBytes() throws IOException, InterruptedException {
    CRC32 skipped = new CRC32();
    byte[] buffer = new byte[8192];
    for (long left = position; left > 0; ) {
      int count = body.read(buffer, 0, (int) Math.min(left, buffer.length), exchange.deadline());
      if (count < 0) {
        return false;
      }
      skipped.update(buffer, 0, count);
      left -= count;
    }
    return skipped.getValue() == checksum.getValue();
  }

  @Override
  public void close() {
    if (!closed && failure == null) {
      exchange.succeeded();
      long length = Reply.contentLength(first.headers()).orElse(Long.MAX_VALUE);
      if (length - position <= WORTH_DRAINING) {
        drain();
      }
    }
    closed = true;
    body.cancel();
  }

  /** A connection can be used again only once its body has been read to the end. */
  private void drain() {
    Deadline briefly = new Deadline(Duration.ofMillis(50));
    byte[] buffer = new byte[2048];
    try {
      int count;
      do {
        count = body.read(buffer, 0, buffer.length, briefly);
      } while (count >= 0);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException e) {
      body.cancel();
    }
  }
}
