package dev.jenaurn.archive.internal.http;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.internal.body.BulkInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A body as it comes over the wire. When the connection breaks it asks again, and goes on where it
 * was if the new reply starts with the very bytes that it has handed out.
 */
final class RawBody extends BulkInputStream {
  private static final List<String> SAME_HEADERS = List.of("Memento-Datetime", "Content-Encoding");
  private static final int WORTH_DRAINING = 16 << 10;

  private final RetriedRequest exchange;
  private final Transport.Reply first;
  private final CRC32 checksum = new CRC32();
  private TimedBody body;
  private long position;
  private boolean paced;
  private long lastRead;
  private boolean closed;
  private @Nullable ArchiveException failure;

  RawBody(RetriedRequest exchange, Transport.Reply response) {
    this.exchange = exchange;
    this.first = response;
    this.body = (TimedBody) response.body();
  }

  /** From now on, the time between reads does not count against the archive. */
  void letCallerSetPace() {
    paced = true;
    lastRead = System.nanoTime();
  }

  @Override
  protected int readSome(byte[] bytes, int offset, int length) throws IOException {
    if (failure != null || closed) {
      throw failure != null ? failure : new IOException("the body is closed");
    }
    if (paced) {
      exchange.deadline().extend(System.nanoTime() - lastRead);
    }
    try {
      return readOrResume(bytes, offset, length);
    } catch (InterruptedException e) {
      failure = exchange.interrupted(e);
    } catch (ArchiveException e) {
      failure = e;
    } finally {
      lastRead = System.nanoTime();
    }
    body.close();
    throw failure;
  }

  private int readOrResume(byte[] bytes, int offset, int length)
      throws ArchiveException, InterruptedException {
    for (boolean broken = false; ; broken = true) {
      try {
        if (broken) {
          resume();
        }
        int count = body.read(bytes, offset, length);
        if (count > 0) {
          checksum.update(bytes, offset, count);
          position += count;
        }
        return count;
      } catch (ArchiveException e) {
        throw e;
      } catch (InterruptedIOException e) {
        throw new InterruptedException();
      } catch (IOException e) {
        body.close();
        exchange.retryAfter(e);
      }
    }
  }

  private void resume() throws IOException, InterruptedException {
    Transport.Reply again = exchange.send();
    body = (TimedBody) again.body();
    boolean same =
        again.status() == first.status()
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
      int count = body.read(buffer, 0, (int) Math.min(left, buffer.length));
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
      long length = ArchiveReply.contentLength(first.headers()).orElse(Long.MAX_VALUE);
      if (length - position <= WORTH_DRAINING) {
        body.drain();
      }
    }
    closed = true;
    body.close();
  }
}
