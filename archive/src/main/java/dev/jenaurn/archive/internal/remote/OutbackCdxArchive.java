package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.ArchiveKind;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.internal.body.Digests;
import dev.jenaurn.archive.internal.http.ArchiveClient;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.archive.internal.warc.AdjacentRequests;
import dev.jenaurn.archive.internal.warc.RecordSummary;
import dev.jenaurn.archive.internal.warc.StoredRecord;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A collection in OutbackCDX, whose records are read from the WARC files themselves. The server's
 * own replay fails on revisits and ignores a URL's query.
 */
public final class OutbackCdxArchive extends CdxArchive {
  private static final String FORM = "outbackcdx:URL,BASE";

  private final String collection;
  private final WarcStore store;
  private final String base;

  private OutbackCdxArchive(String collection, ArchiveClient http, WarcStore store, String base) {
    super(http);
    this.base = base;
    this.collection = collection;
    this.store = store;
  }

  @Override
  public Optional<String> cacheKey() {
    return super.cacheKey().map(key -> key + base);
  }

  @Override
  String query(String parameters) {
    return collection + "?" + parameters;
  }

  @Override
  Capture capture(LookAlikes.Entry entry) {
    return new IndexedCapture(this, entry.row(), entry.original());
  }

  private Content content(IndexedCapture capture, boolean asItIs) throws ArchiveException {
    long limit = http().options().maxBodyBytes();
    StoredRecord record = asItIs ? read(capture.row()).acceptingDamage() : read(capture.row());
    try {
      if (answersOtherMethod(capture.row(), record)) {
        IOUtils.closeQuietly(record);
        return Content.ofNoCapture(capture);
      }
      Optional<CdxRow> row =
          record.entry().needsOriginal() ? original(capture, record.entry()) : Optional.empty();
      if (row.isEmpty()) {
        return record.content(capture, limit);
      }
      StoredRecord original = asItIs ? read(row.get()).acceptingDamage() : read(row.get());
      if (!record.mayRevisit(original)) {
        throw StoredRecord.closing(
            original, damaged(capture.row(), "the revisit's original cannot be found"));
      }
      return record.content(capture, original, limit);
    } catch (ArchiveException e) {
      throw StoredRecord.closing(record, e);
    }
  }

  /** Unless its indexer was told otherwise, OutbackCDX lists the reply to a POST like any other. */
  private boolean answersOtherMethod(CdxRow row, StoredRecord record) throws ArchiveException {
    long start = Math.max(0, row.offset() - AdjacentRequests.WINDOW);
    // Most crawlers write the request after its reply. Wget writes it before.
    return (row.length() > 0
            && AdjacentRequests.showOtherMethod(
                record, window(row, row.offset() + row.length(), AdjacentRequests.WINDOW)))
        || (start < row.offset()
            && AdjacentRequests.showOtherMethod(
                record, window(row, start, (int) (row.offset() - start))));
  }

  private byte[] window(CdxRow row, long offset, int length) throws ArchiveException {
    try (InputStream in = store.open(row.file(), offset, length)) {
      return in.readNBytes(length);
    } catch (ArchiveException e) {
      if (e.reason() == Reason.DAMAGED) {
        // The file ends with the reply.
        return new byte[0];
      }
      throw e;
    } catch (IOException e) {
      throw failure(Reason.FAILED, where(row) + " cannot be read: " + e);
    }
  }

  /** An index may be stale, or have an offset wrong, so the record must say that it is the one. */
  private StoredRecord read(CdxRow row) throws ArchiveException {
    if (row.file().isEmpty() || row.offset() < 0) {
      throw http()
          .failure(Reason.DAMAGED, "the index has no file for " + row.url() + " at " + row.time());
    }
    StoredRecord record =
        StoredRecord.read(name(), where(row), store.open(row.file(), row.offset(), row.length()));
    RecordSummary entry = record.entry();
    if (!second(entry.time()).equals(row.time()) || !UrlMatch.of(row.url()).isSame(entry.url())) {
      String found = "the record there is of " + entry.url() + " at " + entry.time();
      throw StoredRecord.closing(
          record, damaged(row, found + ", which is not what the index says"));
    }
    return record;
  }

  /** By the URL and date that the revisit gives, else by its digest, else the last full reply. */
  private Optional<CdxRow> original(IndexedCapture capture, RecordSummary entry)
      throws ArchiveException {
    RecordSummary.Revisit revisit = Objects.requireNonNull(entry.revisit());
    UrlMatch url = UrlMatch.of(Objects.requireNonNullElse(revisit.url(), entry.url()));
    Optional<String> digest = Optional.ofNullable(entry.digest()).flatMap(Digests::normalize);
    // The index garbles some digests, but those of a revisit and its original alike.
    List<Optional<String>> spellings = List.of(digest, capture.digest().or(() -> digest));
    Predicate<CdxRow> sameDigest = row -> spellings.contains(row.details().optionalDigest());
    Instant time = revisit.time();
    Optional<CdxRow> listed =
        capture
            .original()
            .filter(row -> digest.isPresent() && (time == null || row.time().equals(second(time))));
    if (listed.isPresent()) {
      return listed;
    }
    if (time != null) {
      Predicate<CdxRow> named = row -> row.time().equals(second(time));
      Optional<CdxRow> row = latest(url, time, digest.isEmpty() ? named : named.and(sameDigest));
      if (row.isPresent() || digest.isEmpty()) {
        return row;
      }
    }
    return latest(
        url,
        entry.time(),
        digest.isPresent()
            ? sameDigest
            : row -> row.details().status() == 200 && url.isSame(row.url()));
  }

  private Optional<CdxRow> latest(UrlMatch url, Instant time, Predicate<CdxRow> wanted)
      throws ArchiveException {
    Predicate<CdxRow> original =
        wanted.and(
            row ->
                row.kind() != CdxRow.Kind.REVISIT && row.counts(url) && !row.time().isAfter(time));
    return new IndexScan(this, url)
        .around(time, original, 1, 0).rows().stream()
            .filter(original)
            .reduce((earlier, later) -> later);
  }

  private ArchiveException damaged(CdxRow row, String problem) {
    return http().failure(Reason.DAMAGED, where(row) + ": " + problem);
  }

  private static String where(CdxRow row) {
    return row.file() + " at offset " + row.offset();
  }

  private static Instant second(Instant time) {
    return time.truncatedTo(ChronoUnit.SECONDS);
  }

  private record IndexedCapture(OutbackCdxArchive source, CdxRow row, Optional<CdxRow> original)
      implements Capture {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof IndexedCapture that && source == that.source && row.equals(that.row);
    }

    @Override
    public int hashCode() {
      return row.hashCode();
    }

    @Override
    public String url() {
      return row.url();
    }

    @Override
    public Instant time() {
      return row.time();
    }

    @Override
    public String archive() {
      return source.name();
    }

    @Override
    public Optional<String> location() {
      return Optional.empty();
    }

    @Override
    public OptionalInt status() {
      return row.details().optionalStatus();
    }

    @Override
    public Optional<String> mediaType() {
      return Optional.ofNullable(row.details().mediaType());
    }

    @Override
    public Optional<String> digest() {
      return row.details().optionalDigest();
    }

    @Override
    public Content open() throws ArchiveException {
      return source.content(this, false);
    }

    @Override
    public Content openDamaged() throws ArchiveException {
      return source.content(this, true);
    }

    @Override
    public String toString() {
      return where(row);
    }
  }

  /** The collection and the folder or address of its files, written as {@code URL,BASE}. */
  public static final class Kind implements ArchiveKind {
    @Override
    public String scheme() {
      return "outbackcdx";
    }

    @Override
    public Archive open(String urlAndBase, ArchiveOptions options) throws IOException {
      String[] parts = urlAndBase.split(",", 2);
      if (parts.length < 2 || parts[1].isBlank()) {
        throw new IOException(FORM + " needs a comma and the folder or URL of the WARC files");
      }
      Endpoint index = Endpoint.parseBase(parts[0], FORM, options);
      ArchiveClient http = index.connect("outbackcdx:" + index.address());
      String base = parts[1].strip();
      WarcStore store =
          base.matches("(?is)https?://.*")
              ? WarcServer.open(base, FORM, index, http.archive())
              : WarcFolder.open(base, http.archive());
      return new OutbackCdxArchive(index.address(), http, store, base);
    }
  }
}
