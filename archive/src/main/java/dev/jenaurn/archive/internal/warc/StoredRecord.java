package dev.jenaurn.archive.internal.warc;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One WARC or ARC record of a capture, open for reading. Closing it closes its stream. */
public final class StoredRecord implements Closeable {
  private static final String PAYLOAD_DIGEST = "WARC-Payload-Digest";

  private final String archive;
  private final String where;
  private final CaptureRecord reply;
  private final RecordSummary entry;
  private boolean checked = true;

  private StoredRecord(String archive, String where, CaptureRecord reply) throws FormatException {
    this.archive = archive;
    this.where = where;
    this.reply = reply;
    this.entry = reply.entry();
  }

  /**
   * Reads the headers of the record with which a stream starts, compressed or not. The stream is
   * closed if that fails.
   *
   * @param where names the place in a message, such as "site.warc.gz at offset 333"
   */
  public static StoredRecord read(String archive, String where, InputStream in)
      throws ArchiveException {
    return read(archive, where, in, new RecordLocation(List.of(), 0, 0, 8192, -1, -1), new byte[0]);
  }

  /** Reads the headers of a record that {@link ArchiveFiles#scan} found. */
  public static StoredRecord read(String archive, String where, Path file, RecordLocation place)
      throws ArchiveException {
    FileBytes bytes = new FileBytes(file, place.zipEntries(), Long.MAX_VALUE);
    try {
      byte[] dictionary =
          place.dictionary() < 0 ? new byte[0] : bytes.dictionaryAt(place.dictionary());
      return read(archive, where, bytes.from(place.offset()), place, dictionary);
    } catch (IOException e) {
      throw failure(archive, where, e);
    }
  }

  static StoredRecord read(
      String archive, String where, InputStream in, RecordLocation place, byte[] dictionary)
      throws ArchiveException {
    int size = (int) Math.max(4096, Math.min(place.length() + place.skip() + 16, 65536));
    RecordInput input = new RecordInput(in, place.offset(), size, dictionary);
    try {
      input.begin(place.skip());
      input.skipLineEnds();
      RecordHeader header = RecordHeader.read(input);
      if (!header.isCapture()) {
        throw new FormatException("the record there is not a capture");
      }
      // The block's digest covers the length that was claimed, so it cannot check a corrected one.
      CaptureRecord reply =
          place.block() < 0
              ? CaptureRecord.read(
                  input, header, header.blockLength(), PAYLOAD_DIGEST, "WARC-Block-Digest")
              : CaptureRecord.read(input, header, place.block(), PAYLOAD_DIGEST);
      return new StoredRecord(archive, where, reply);
    } catch (IOException e) {
      throw failure(archive, where, closing(input, e));
    }
  }

  /** What the record says of itself, to be compared with what an index said of it. */
  public RecordSummary entry() {
    return entry;
  }

  /** Makes the body give what there is of it and then end, where it would have been damaged. */
  public StoredRecord acceptingDamage() {
    checked = false;
    return this;
  }

  /**
   * Whether this revisit can stand for that record, as far as their HTTP heads show. It cannot if
   * the site said "not modified" of another version.
   */
  public boolean mayRevisit(StoredRecord original) {
    for (String validator : List.of("ETag", "Last-Modified")) {
      String own = validator(validator);
      String other = original.validator(validator);
      if (entry.digest() == null && own != null && other != null) {
        return sameVersion(own, other);
      }
    }
    return true;
  }

  /** Heritrix stores no HTTP head in a revisit, and copies these into the record's header. */
  private @Nullable String validator(String name) {
    String sent = reply.head().field(name);
    return sent == null ? reply.header().field("WARC-" + name) : sent;
  }

  /** Servers weaken a tag, or add a suffix to it, when they compress. */
  private static boolean sameVersion(String tag, String other) {
    String decoration = "^W/|\"|[-+;](gzip|br|deflate)";
    return tag.replaceAll(decoration, "").equals(other.replaceAll(decoration, ""));
  }

  /**
   * The reply, which takes over the stream. A small body is read and checked at once. For a revisit
   * that {@linkplain RecordSummary#needsOriginal needs its original}, this works only if it is a
   * redirect.
   *
   * @param limit the most bytes that the decoded body may have
   */
  public Content content(Capture capture, long limit) throws ArchiveException {
    return content(capture, reply.head(), limit);
  }

  /** The reply of a revisit, with the body of its original. It takes over both streams. */
  public Content content(Capture capture, StoredRecord original, long limit)
      throws ArchiveException {
    try {
      close();
    } catch (IOException e) {
      throw failure(closing(original, e));
    }
    boolean borrows = reply.borrowsHead();
    return original.content(capture, borrows ? original.reply.head() : reply.head(), limit);
  }

  private Content content(Capture capture, HttpHead head, long limit) throws ArchiveException {
    return StoredContent.open(capture, head, this, limit);
  }

  /** The body, or null for a revisit of an empty one. */
  @Nullable RecordBody body(long limit) throws IOException {
    if (entry.needsOriginal()) {
      throw new FormatException("the record is a revisit whose original cannot be found");
    }
    if (entry.revisit() != null) {
      return null;
    }
    RecordBody body = new RecordBody(reply, archive, where + ": the body", limit, checked);
    if (body.length() > limit) {
      String problem = ": the body is over the limit of " + limit + " bytes";
      throw new ArchiveException(archive, Reason.TOO_LARGE, where + problem);
    }
    return body;
  }

  RecordHeader header() {
    return reply.header();
  }

  String contentType() {
    String type = reply.head().field("Content-Type");
    return type == null ? "" : type;
  }

  ArchiveException failure(IOException cause) {
    return failure(archive, where, cause);
  }

  private static ArchiveException failure(String archive, String where, IOException cause) {
    if (cause instanceof ArchiveException failure) {
      return failure;
    }
    if (cause instanceof FormatException damage) {
      return new ArchiveException(archive, Reason.DAMAGED, where + ": " + damage.problem(), cause);
    }
    if (cause instanceof NoSuchFileException) {
      return new ArchiveException(archive, Reason.DAMAGED, where + ": the file is gone", cause);
    }
    boolean interrupted =
        cause instanceof ClosedByInterruptException || cause instanceof InterruptedIOException;
    String problem = interrupted ? "reading was interrupted" : "cannot be read: " + cause;
    return new ArchiveException(archive, Reason.FAILED, where + ": " + problem, cause);
  }

  /** Closes what a failure leaves open, and gives that failure. */
  public static <E extends IOException> E closing(Closeable open, E failure) {
    try {
      open.close();
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
    return failure;
  }

  @Override
  public void close() throws IOException {
    reply.input().close();
  }
}
