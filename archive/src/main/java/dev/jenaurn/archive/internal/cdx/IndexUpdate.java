package dev.jenaurn.archive.internal.cdx;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jenaurn.archive.Progress;
import dev.jenaurn.archive.internal.cdx.FileListing.Listed;
import dev.jenaurn.archive.internal.cdx.Manifest.Indexed;
import dev.jenaurn.internal.work.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.function.Predicate;

/**
 * Brings an index into line with its files, under the folder's lock.
 *
 * <p>New lines go into a new segment, which takes in the segments that are not much greater than
 * itself. So a small change costs little, and an index has few segments.
 */
final class IndexUpdate {
  /** After so many bytes of archive files the work is committed, and a later run carries on. */
  static final long CHECKPOINT = 4L << 30;

  private static final long SMALL_SEGMENT = 256 << 10;
  private static final int MAX_THREADS = 8;

  private final IndexFolder folder;
  private final FileListing listing;
  private final Progress progress;
  private final Map<String, Long> segments;
  private final Map<String, Indexed> files;
  private long total;
  private long done;

  IndexUpdate(IndexFolder folder, Manifest old, FileListing listing, Progress progress) {
    this.folder = folder;
    this.listing = listing;
    this.progress = progress;
    this.segments = new TreeMap<>(old.segments());
    this.files = new TreeMap<>(old.files());
  }

  /** Reads the pending files, and gives the manifest that is then in force. */
  Manifest run(List<String> pending, long checkpoint) throws IOException {
    total = pending.stream().mapToLong(name -> listed(name).stamp().size()).sum();
    advance(0);
    Set<String> stale = new HashSet<>(files.keySet());
    stale.removeAll(listing.files().keySet());
    stale.addAll(pending);
    drop(stale);
    int start = 0;
    do {
      int end = start;
      for (long bytes = 0; end < pending.size() && bytes < checkpoint; end++) {
        bytes += listed(pending.get(end)).stamp().size();
      }
      add(pending.subList(start, end));
      folder.commit(new Manifest(segments, files));
      folder.sweep(new Manifest(segments, files));
      start = end;
    } while (start < pending.size());
    return new Manifest(segments, files);
  }

  /** Takes the lines of these files out of the segments that hold them. */
  private void drop(Set<String> names) throws IOException {
    Set<String> affected = new HashSet<>();
    for (String name : names) {
      Indexed old = files.remove(name);
      if (old != null && !old.segment().isEmpty()) {
        affected.add(old.segment());
      }
    }
    for (String segment : affected) {
      if (files.values().stream().anyMatch(file -> file.segment().equals(segment))) {
        replace(
            Set.of(segment),
            List.of(),
            line -> !names.contains(CdxLine.fileOf(new String(line, UTF_8))));
      } else {
        segments.remove(segment);
      }
    }
  }

  private void add(List<String> names) throws IOException {
    Map<String, Future<Indexed>> scans = new LinkedHashMap<>();
    Map<String, Indexed> found = new LinkedHashMap<>();
    List<Path> runs;
    int threads = Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS);
    try (Sorter sorter = new Sorter(folder, Sorter.BATCH_BYTES);
        Workers readers = new Workers("index", threads)) {
      for (String name : names) {
        scans.put(
            name, readers.start(() -> FileScan.of(name, listed(name), sorter, this::advance)));
      }
      for (Map.Entry<String, Future<Indexed>> scan : scans.entrySet()) {
        found.put(scan.getKey(), Workers.await(scan.getValue()));
      }
      runs = sorter.finish();
    }
    String segment = runs.isEmpty() ? "" : replace(smallBeside(sizeOf(runs)), runs, line -> true);
    found.forEach((name, file) -> files.put(name, file.in(segment)));
  }

  private Set<String> smallBeside(long size) {
    Set<String> small = new HashSet<>();
    long merged = size;
    for (Map.Entry<String, Long> segment :
        segments.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList()) {
      if (segment.getValue() <= Math.max(2 * merged, SMALL_SEGMENT)) {
        small.add(segment.getKey());
        merged += segment.getValue();
      }
    }
    return small;
  }

  /** Merges segments and runs into a new segment, and gives its name. */
  private String replace(Set<String> old, List<Path> runs, Predicate<byte[]> keep)
      throws IOException {
    List<Path> inputs = new ArrayList<>(runs);
    old.forEach(name -> inputs.add(folder.path().resolve(name)));
    Path merged = inputs.get(0);
    if (runs.size() != 1 || !old.isEmpty()) {
      long size = sizeOf(inputs);
      merged = folder.scratchFile();
      SortedLines.merge(inputs, keep, merged, read -> progress.update("Sorting", read, size));
      progress.update("Sorting", size, size);
    }
    long size = Files.size(merged);
    String name = folder.keep(merged);
    segments.keySet().removeAll(old);
    segments.put(name, size);
    files.replaceAll((unused, file) -> old.contains(file.segment()) ? file.in(name) : file);
    return name;
  }

  private static long sizeOf(List<Path> files) throws IOException {
    long size = 0;
    for (Path file : files) {
      size += Files.size(file);
    }
    return size;
  }

  private synchronized void advance(long bytes) {
    done += bytes;
    if (total > 0) {
      progress.update("Indexing", Math.min(done, total), total);
    }
  }

  private Listed listed(String name) {
    return Objects.requireNonNull(listing.files().get(name));
  }
}
