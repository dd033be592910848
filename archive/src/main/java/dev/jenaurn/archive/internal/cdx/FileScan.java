package dev.jenaurn.archive.internal.cdx;

import dev.jenaurn.archive.internal.cdx.FileListing.Listed;
import dev.jenaurn.archive.internal.cdx.Manifest.Fault;
import dev.jenaurn.archive.internal.cdx.Manifest.Indexed;
import dev.jenaurn.archive.internal.warc.ArchiveFiles;
import dev.jenaurn.archive.internal.warc.RecordLocation;
import dev.jenaurn.archive.internal.warc.RecordSummary;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads one archive file into a sorter, and sums up what it found. */
final class FileScan implements ArchiveFiles.Listener {
  /** How many damaged places of one file are listed. The rest are counted. */
  static final int MAX_FAULTS = 100;

  private static final long PROGRESS_STEP = 1 << 20;

  private final String name;
  private final Sorter sorter;
  private final LongConsumer progress;
  private final List<Fault> faults = new ArrayList<>();
  private long captures;
  private long unlisted;
  private long firstUnlisted;
  private long reported;

  private FileScan(String name, Sorter sorter, LongConsumer progress) {
    this.name = name;
    this.sorter = sorter;
    this.progress = progress;
  }

  /** Scans a file. The progress hears how many more of its bytes are done. */
  static Indexed of(String name, Listed file, Sorter sorter, LongConsumer progress)
      throws IOException {
    FileScan scan = new FileScan(name, sorter, progress);
    boolean failed = false;
    try {
      ArchiveFiles.scan(file.path(), file.stamp().size(), scan);
    } catch (IOException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("indexing was interrupted");
      }
      failed = true;
      scan.faults.add(new Fault(scan.reported, "the file cannot be read: " + e));
    }
    scan.faults.sort(Comparator.comparingLong(Fault::offset));
    if (scan.unlisted > 0) {
      scan.faults.add(
          new Fault(scan.firstUnlisted, "damaged places from here on: " + scan.unlisted));
    }
    progress.accept(file.stamp().size() - scan.reported);
    return new Indexed(
        file.stamp().size(), file.stamp().modified(), "", scan.captures, failed, scan.faults);
  }

  @Override
  public void capture(RecordSummary entry, RecordLocation place, @Nullable String method) {
    captures += method == null && entry.damage() == null ? 1 : 0;
    try {
      sorter.add(new CdxLine(entry, name, place, method));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void damage(long offset, String problem) {
    if (faults.size() < MAX_FAULTS) {
      faults.add(new Fault(offset, problem));
    } else if (unlisted++ == 0) {
      firstUnlisted = offset;
    }
  }

  @Override
  public void reached(long offset) {
    if (offset - reported >= PROGRESS_STEP) {
      progress.accept(offset - reported);
      reported = offset;
    }
  }
}
