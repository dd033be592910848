package dev.jenaurn.archive.internal.cdx;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.internal.warc.RecordSummary;
import dev.jenaurn.internal.work.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Turns any number of lines into a few sorted runs on disk, in bounded memory. Several threads may
 * add lines, while another formats, sorts and writes the batch before.
 */
final class Sorter implements AutoCloseable {
  static final int BATCH_BYTES = 12 << 20;
  static final int MAX_RUNS = 100;

  private final IndexFolder folder;
  private final int batchBytes;
  private final Workers writer = new Workers("index", 1);
  private final List<Path> runs = new ArrayList<>();
  private List<CdxLine> batch = new ArrayList<>();
  private long bytes;
  private @Nullable Future<?> writing;

  Sorter(IndexFolder folder, int batchBytes) {
    this.folder = folder;
    this.batchBytes = batchBytes;
  }

  synchronized void add(CdxLine line) throws IOException {
    batch.add(line);
    bytes += weight(line.entry());
    if (bytes >= batchBytes) {
      spill();
    }
  }

  /** The sorted runs, which hold every line that was added. */
  synchronized List<Path> finish() throws IOException {
    if (!batch.isEmpty()) {
      spill();
    }
    awaitWriter();
    return List.copyOf(runs);
  }

  private static long weight(RecordSummary entry) {
    RecordSummary.Revisit revisit = entry.revisit();
    return 400
        + 3L * entry.url().length()
        + length(entry.id())
        + length(entry.mediaType())
        + (revisit == null ? 0 : 200 + length(revisit.url()) + length(revisit.id()));
  }

  private static long length(@Nullable String text) {
    return text == null ? 0 : text.length();
  }

  private void spill() throws IOException {
    awaitWriter();
    List<CdxLine> full = batch;
    batch = new ArrayList<>();
    bytes = 0;
    writing = writer.start(() -> write(full));
  }

  private void awaitWriter() throws IOException {
    if (writing != null) {
      Workers.await(writing);
    }
  }

  private Path write(List<CdxLine> lines) throws IOException {
    List<byte[]> sorted = new ArrayList<>(lines.size());
    for (CdxLine line : lines) {
      sorted.add((line.format() + '\n').getBytes(UTF_8));
    }
    sorted.sort(Arrays::compareUnsigned);
    Path run = folder.scratchFile();
    SortedLines.write(sorted, run);
    runs.add(run);
    if (runs.size() >= MAX_RUNS) {
      Path merged = folder.scratchFile();
      SortedLines.merge(runs, line -> true, merged, read -> {});
      for (Path used : runs) {
        Files.delete(used);
      }
      runs.clear();
      runs.add(merged);
    }
    return run;
  }

  @Override
  public void close() {
    writer.close();
  }
}
