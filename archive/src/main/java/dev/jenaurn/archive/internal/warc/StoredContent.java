package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.internal.url.Urls;
import dev.jenaurn.internal.files.BulkInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The reply in a record. A small one is held whole in memory, with no file left open. */
public final class StoredContent implements Content {
  /** A body up to this size is checked before it is opened, so a server can still say 502. */
  static final int SMALL = 256 << 10;

  private final Capture capture;
  private final Head head;
  private final byte @Nullable [] whole;
  private final long length;
  private final InputStream body;

  private record Head(int status, Optional<String> contentType, Optional<String> redirect) {}

  private StoredContent(Capture capture, Head head, byte[] whole) {
    this.capture = capture;
    this.head = head;
    this.whole = whole;
    this.length = whole.length;
    this.body = new ByteArrayInputStream(whole);
  }

  private StoredContent(Capture capture, Head head, InputStream body, long length) {
    this.capture = capture;
    this.head = head;
    this.whole = null;
    this.length = length;
    this.body = body;
  }

  static StoredContent open(Capture capture, HttpHead http, StoredRecord record, long limit)
      throws ArchiveException {
    Head head =
        new Head(
            http.status(),
            Optional.ofNullable(http.field("Content-Type"))
                .or(() -> Optional.of(record.contentType()))
                .filter(type -> !type.isEmpty()),
            Optional.ofNullable(http.isRedirect() ? http.field("Location") : null)
                .flatMap(target -> Urls.resolveHeader(capture.url(), target)));
    Stream stream = new Stream(record);
    try {
      RecordBody body = record.body(limit);
      stream.body = body;
      byte[] start = body == null ? new byte[0] : body.readNBytes(SMALL + 1);
      if (body == null || start.length <= SMALL) {
        stream.close();
        return new StoredContent(capture, head, start);
      }
      stream.start = new ByteArrayInputStream(start);
      return new StoredContent(capture, head, stream, body.length());
    } catch (IOException e) {
      stream.failure = record.failure(StoredRecord.closing(stream, e));
      // A redirect is of use without its body.
      if (!http.isRedirect() || stream.failure.reason() == Reason.FAILED) {
        throw stream.failure;
      }
      return new StoredContent(capture, head, stream, -1);
    }
  }

  /** Whether the body is in memory, so that {@link #again} works. */
  public boolean isInMemory() {
    return whole != null;
  }

  /** The same reply, to be read from its start. */
  public StoredContent again() {
    if (whole == null) {
      throw new IllegalStateException("the body is not in memory");
    }
    return new StoredContent(capture, head, whole);
  }

  @Override
  public Capture capture() {
    return capture;
  }

  @Override
  public int status() {
    return head.status();
  }

  @Override
  public Optional<String> contentType() {
    return head.contentType();
  }

  @Override
  public Optional<String> redirect() {
    return head.redirect();
  }

  @Override
  public OptionalLong length() {
    return length < 0 ? OptionalLong.empty() : OptionalLong.of(length);
  }

  @Override
  public InputStream body() {
    return body;
  }

  @Override
  public void close() throws IOException {
    body.close();
  }

  /** A body whose start has been read already. Once it fails, it keeps failing. */
  private static final class Stream extends BulkInputStream {
    private final StoredRecord record;
    private ByteArrayInputStream start = new ByteArrayInputStream(new byte[0]);
    private @Nullable RecordBody body;
    private @Nullable ArchiveException failure;

    Stream(StoredRecord record) {
      this.record = record;
    }

    @Override
    protected int readSome(byte[] bytes, int offset, int length) throws ArchiveException {
      if (failure != null) {
        throw failure;
      }
      if (start.available() > 0) {
        return start.read(bytes, offset, length);
      }
      try {
        if (body == null) {
          throw new IOException("the body is closed");
        }
        return body.read(bytes, offset, length);
      } catch (IOException e) {
        failure = record.failure(e);
        throw failure;
      }
    }

    @Override
    public void close() throws IOException {
      try (StoredRecord unused = record) {
        RecordBody open = body;
        body = null;
        if (open != null) {
          open.close();
        }
      }
    }
  }
}
