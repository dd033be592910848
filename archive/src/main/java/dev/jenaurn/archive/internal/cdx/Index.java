package dev.jenaurn.archive.internal.cdx;

import dev.jenaurn.archive.Progress;
import dev.jenaurn.internal.notation.Timestamps;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** The index of an archive as it was at one moment. It stays usable when a newer one is written. */
record Index(FileListing listing, Manifest manifest, List<Segment> segments) {
  /** As many lines as fit well into a heap of 256 MB. */
  static final int MAX_LISTED = 200_000;

  private static final Comparator<CdxLine> OLDEST_FIRST =
      Comparator.<CdxLine, Instant>comparing(line -> line.entry().time())
          .thenComparing(CdxLine::file)
          .thenComparingLong(line -> line.place().offset())
          .thenComparingLong(line -> line.place().skip());

  /** The stored index, which must cover the listing. */
  static Index of(IndexFolder folder, Manifest manifest, FileListing listing) throws IOException {
    List<Segment> segments = new ArrayList<>();
    for (String name : manifest.segments().keySet()) {
      segments.add(new Segment(folder.path().resolve(name)));
    }
    return new Index(listing, manifest, segments);
  }

  /** Gives the current listing of the archive. */
  interface Lister {
    FileListing list() throws IOException;
  }

  /**
   * The index of the files as they are now. Nothing is written if the stored one covers them.
   *
   * @param retry whether to try again the files that could not be read before
   */
  static Index update(IndexFolder folder, Lister lister, boolean retry, Progress progress)
      throws IOException {
    FileListing listing = lister.list();
    Manifest stored = folder.read();
    try {
      if (stored.covers(listing, retry)) {
        return of(folder, stored, listing);
      }
    } catch (NoSuchFileException replacedMeanwhile) {
      // Another process has just committed. Under the lock that cannot happen again.
    }
    try (Closeable unused = folder.lock()) {
      listing = lister.list();
      stored = folder.read();
      if (stored.covers(listing, retry)) {
        return of(folder, stored, listing);
      }
      folder.sweep(stored);
      try {
        IndexUpdate update = new IndexUpdate(folder, stored, listing, progress);
        Manifest updated = update.run(stored.pending(listing, retry), IndexUpdate.CHECKPOINT);
        return of(folder, updated, listing);
      } catch (IOException e) {
        folder.sweep(folder.read());
        throw e;
      } catch (IllegalArgumentException corrupt) {
        folder.forget();
        throw new IOException("it was corrupt, and will be built again: " + corrupt, corrupt);
      }
    }
  }

  /** Reads every file again. The stored index stays in force until the new one is complete. */
  static void rebuild(IndexFolder folder, Lister lister, Progress progress) throws IOException {
    try (Closeable unused = folder.lock()) {
      FileListing listing = lister.list();
      try {
        new IndexUpdate(folder, Manifest.EMPTY, listing, progress)
            .run(Manifest.EMPTY.pending(listing, true), Long.MAX_VALUE);
      } finally {
        folder.sweep(folder.read());
      }
    }
  }

  /** Every line with the key of this URL, oldest first; or just some more than the limit. */
  List<CdxLine> all(String url) {
    return withPrefix(SurtKeys.of(url) + " ");
  }

  /** The lines with the key of this URL in the same second as the instant. */
  List<CdxLine> at(String url, Instant time) {
    return withPrefix(SurtKeys.of(url) + " " + Timestamps.format(time));
  }

  private List<CdxLine> withPrefix(String prefix) {
    List<CdxLine> lines = new ArrayList<>();
    for (Segment segment : segments) {
      segment.forward(
          segment.seek(prefix), prefix, line -> lines.add(line) && lines.size() <= MAX_LISTED);
    }
    lines.removeIf(line -> line.method() != null);
    lines.sort(OLDEST_FIRST);
    return lines;
  }

  /**
   * Of the wanted lines with the key of this URL, the last ones up to the instant and the first
   * ones after it, oldest first and with none missing between them. Whole seconds are given, so
   * there may be more than were asked for.
   */
  List<CdxLine> around(String url, Instant time, int before, int after, Predicate<CdxLine> wanted) {
    String prefix = SurtKeys.of(url) + " ";
    String nextSecond = prefix + Timestamps.format(time) + "!";
    List<CdxLine> lines = new ArrayList<>();
    for (Segment segment : segments) {
      long middle = segment.seek(nextSecond);
      segment.backward(middle, prefix, new NearestLines(lines, before, wanted, time, false));
      if (after > 0) {
        segment.forward(middle, prefix, new NearestLines(lines, after, wanted, time, true));
      }
    }
    lines.sort(OLDEST_FIRST);
    return segments.size() > 1 ? trim(lines, time, before, after) : lines;
  }

  /** Each segment has given its own nearest lines, so the far ones may have gaps between them. */
  private static List<CdxLine> trim(List<CdxLine> lines, Instant time, int before, int after) {
    int middle = (int) lines.stream().filter(line -> !line.entry().time().isAfter(time)).count();
    int start = Math.max(0, middle - before);
    int end = middle + Math.min(after, lines.size() - middle);
    while (start > 0 && start < end && second(lines.get(start - 1)) == second(lines.get(start))) {
      start--;
    }
    while (end > start
        && end < lines.size()
        && second(lines.get(end - 1)) == second(lines.get(end))) {
      end++;
    }
    return lines.subList(start, end);
  }

  private static long second(CdxLine line) {
    return line.entry().time().getEpochSecond();
  }

  /** Takes lines on one side of an instant. Within a second they are not in order of time. */
  private static final class NearestLines implements Predicate<CdxLine> {
    private final List<CdxLine> taken;
    private final Predicate<CdxLine> wanted;
    private final Instant time;
    private final boolean later;
    private int missing;
    private long lastSecond;

    NearestLines(
        List<CdxLine> taken, int count, Predicate<CdxLine> wanted, Instant time, boolean later) {
      this.taken = taken;
      this.missing = count;
      this.wanted = wanted;
      this.time = time;
      this.later = later;
      this.lastSecond = time.getEpochSecond();
    }

    @Override
    public boolean test(CdxLine line) {
      if (missing <= 0 && second(line) != lastSecond) {
        return false;
      }
      if (line.method() == null && wanted.test(line)) {
        taken.add(line);
        lastSecond = second(line);
        missing -= line.entry().time().isAfter(time) == later ? 1 : 0;
      }
      return true;
    }
  }
}
