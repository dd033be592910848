package dev.jenaurn.archive.internal.cdx;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.Damage;
import dev.jenaurn.archive.internal.cdx.FileListing.Listed;
import dev.jenaurn.archive.internal.warc.RecordSummary;
import dev.jenaurn.archive.internal.warc.StoredRecord;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A record in a local archive. What a revisit does not say of itself comes from its original. */
public final class LocalCapture implements Capture {
  private final LocalArchive archive;
  private final CdxLine line;
  private final Listed file;
  private volatile @Nullable LocalCapture original;

  LocalCapture(LocalArchive archive, CdxLine line, Listed file) {
    this.archive = archive;
    this.line = line;
    this.file = file;
  }

  /** What the record itself says. */
  public RecordSummary entry() {
    return line.entry();
  }

  /** The record that holds the body: this one, unless it is a revisit. Empty if that is missing. */
  public Optional<LocalCapture> original() throws ArchiveException {
    if (!entry().needsOriginal()) {
      return Optional.of(this);
    }
    LocalCapture known = original;
    if (known == null || known.file.hasChanged()) {
      known = archive.originals().of(entry()).orElse(null);
      original = known;
    }
    return Optional.ofNullable(known);
  }

  @Override
  public String url() {
    return entry().url();
  }

  @Override
  public Instant time() {
    return entry().time();
  }

  @Override
  public String archive() {
    return archive.name();
  }

  @Override
  public Optional<String> location() {
    return Optional.empty();
  }

  @Override
  public OptionalInt status() {
    int status = entry().status() != 0 ? entry().status() : originalEntry().status();
    return status == 0 ? OptionalInt.empty() : OptionalInt.of(status);
  }

  @Override
  public Optional<String> mediaType() {
    return Optional.ofNullable((entry().status() != 0 ? entry() : originalEntry()).mediaType());
  }

  /** Absent for a damaged capture, whose digest may be that of only a part of the body. */
  @Override
  public Optional<String> digest() {
    if (entry().damage() != null) {
      return Optional.empty();
    }
    return Optional.ofNullable((entry().digest() != null ? entry() : originalEntry()).digest());
  }

  private RecordSummary originalEntry() {
    LocalCapture known = original;
    try {
      return (known != null ? known : original().orElse(this)).entry();
    } catch (ArchiveException e) {
      // Opening the capture meets this failure again, and can report it.
      return entry();
    }
  }

  @Override
  public Content open() throws ArchiveException {
    return archive.open(this);
  }

  @Override
  public Content openDamaged() throws ArchiveException {
    return read(archive.maxBodyBytes(), true);
  }

  Content read(long limit, boolean acceptDamage) throws ArchiveException {
    LocalCapture holder = original().orElse(this);
    StoredRecord record = record(acceptDamage);
    LocalCapture blamed = this;
    try {
      if (holder.equals(this)) {
        return record.content(this, limit);
      }
      StoredRecord body;
      try {
        body = holder.record(acceptDamage);
      } catch (ArchiveException e) {
        close(record);
        throw e;
      }
      if (!record.mayRevisit(body)) {
        close(body);
        return record.content(this, limit);
      }
      blamed = holder;
      return record.content(this, body, limit);
    } catch (ArchiveException e) {
      throw blamed.judge(e);
    }
  }

  /** Opens the record, and makes sure that it is still the one that was indexed. */
  private StoredRecord record(boolean acceptDamage) throws ArchiveException {
    if (entry().damage() != null && !acceptDamage) {
      String problem = where() + ": " + entry().damage();
      throw new ArchiveException(archive.name(), Reason.DAMAGED, problem);
    }
    StoredRecord record;
    try {
      record = StoredRecord.read(archive.name(), where(), file.path(), line.place());
    } catch (ArchiveException e) {
      throw judge(e);
    }
    RecordSummary found = record.entry();
    if (found.url().equals(url())
        && found.time().equals(time())
        && found.status() == entry().status()
        && Objects.equals(found.id(), entry().id())
        && (found.digest() == null || found.digest().equals(entry().digest()))) {
      return acceptDamage ? record.acceptingDamage() : record;
    }
    close(record);
    String problem = where() + ": the record is not the one that was indexed";
    throw judge(new ArchiveException(archive.name(), Reason.DAMAGED, problem));
  }

  /** Reports a failure as damage, unless the file has merely changed since it was indexed. */
  private ArchiveException judge(ArchiveException failure) {
    String message = String.valueOf(failure.getMessage());
    int place = message.indexOf(where() + ": ");
    if (failure.reason() != Reason.DAMAGED || place < 0) {
      return failure;
    }
    if (file.hasChanged()) {
      archive.expire();
      String problem = line.file() + " has changed since it was indexed; ask again";
      return new ArchiveException(archive.name(), Reason.FAILED, problem, failure);
    }
    String problem = message.substring(place + where().length() + 2);
    if (entry().damage() == null) {
      archive.report(new Damage(file.path(), line.place().fileOffset(), problem));
    }
    return failure;
  }

  private void close(StoredRecord record) throws ArchiveException {
    try {
      record.close();
    } catch (IOException e) {
      throw new ArchiveException(archive.name(), Reason.FAILED, where() + ": " + e, e);
    }
  }

  private String where() {
    return line.file() + " at offset " + line.place().fileOffset();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LocalCapture capture
        && line.equals(capture.line)
        && file.path().equals(capture.file.path());
  }

  @Override
  public int hashCode() {
    return 31 * url().hashCode() + time().hashCode();
  }

  @Override
  public String toString() {
    return url() + " at " + time() + " in " + where();
  }
}
