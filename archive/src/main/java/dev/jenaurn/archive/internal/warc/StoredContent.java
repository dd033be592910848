package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Verification;
import dev.jenaurn.archive.internal.body.BulkInputStream;
import dev.jenaurn.archive.internal.url.Urls;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Opens the reply in a record. A small body is a {@link ByteArrayInputStream}, with no file left
 * open.
 */
final class StoredContent {
  /** A body up to this size is checked before it is opened, so a server can still say 502. */
  static final int SMALL = 256 << 10;

  private StoredContent() {}

  static Content open(Capture capture, HttpHead http, StoredRecord record, long limit)
      throws ArchiveException {
    Optional<String> type =
        Optional.ofNullable(http.field("Content-Type"))
            .or(() -> Optional.of(record.contentType()))
            .filter(text -> !text.isEmpty());
    Optional<String> redirect =
        Optional.ofNullable(http.isRedirect() ? http.field("Location") : null)
            .flatMap(target -> Urls.resolveHeader(capture.url(), target));
    Stream stream = new Stream(record);
    BiFunction<InputStream, Long, Content> reply =
        (body, length) ->
            Content.of(
                    capture,
                    http.status(),
                    type,
                    redirect,
                    length < 0 ? OptionalLong.empty() : OptionalLong.of(length),
                    body)
                .withVerification(
                    () ->
                        stream.isVerified.getAsBoolean()
                            ? Verification.VERIFIED
                            : Verification.UNCHECKED);
    try {
      RecordBody body = record.body(limit);
      stream.body = body;
      stream.isVerified = body == null ? () -> true : body::isVerified;
      byte[] start = body == null ? new byte[0] : body.readNBytes(SMALL + 1);
      if (body == null || start.length <= SMALL) {
        stream.close();
        return reply.apply(new ByteArrayInputStream(start), (long) start.length);
      }
      stream.start = new ByteArrayInputStream(start);
      return reply.apply(stream, body.length());
    } catch (IOException e) {
      stream.failure = record.failure(StoredRecord.closing(stream, e));
      // A redirect is of use without its body.
      if (!http.isRedirect() || stream.failure.reason() == Reason.FAILED) {
        throw stream.failure;
      }
      return reply.apply(stream, -1L);
    }
  }

  /** A body whose start has been read already. Once it fails, it keeps failing. */
  private static final class Stream extends BulkInputStream {
    private final StoredRecord record;
    private ByteArrayInputStream start = new ByteArrayInputStream(new byte[0]);
    private @Nullable RecordBody body;
    private BooleanSupplier isVerified = () -> false;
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
