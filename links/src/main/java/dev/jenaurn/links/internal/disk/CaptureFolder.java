package dev.jenaurn.links.internal.disk;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.internal.cdx.LocalArchive;
import dev.jenaurn.internal.notation.Timestamps;
import dev.jenaurn.internal.work.AtomicFile;
import dev.jenaurn.links.internal.web.SiteReply;
import dev.jenaurn.links.internal.web.Visit;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Adds pages to a folder of WARC files so that no file is ever seen half written. Each page is
 * added to a hidden copy of the run's current file, which then takes that file's place. A file is
 * left alone once it is too large to copy cheaply, and the files of other runs are never touched.
 */
public final class CaptureFolder implements Closeable {
  /** The size in bytes past which a file is not added to. */
  public static final long FULL = 1 << 20;

  private final Path folder;
  private final LocalArchive archive;
  private final String software;
  private @Nullable Path current;

  /** How a page was stored. */
  public record Page(Instant time, boolean isRevisit, Path file) {}

  /** Makes the folder if need be. */
  public CaptureFolder(Path folder, ArchiveOptions options) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.software = ArchiveOptions.defaults().userAgent();
    AtomicFile.deleteAbandoned(folder);
    this.archive = LocalArchive.open(folder, options);
  }

  /** Stores a visit that reached a whole page. */
  public Page store(Visit visit) throws IOException {
    archive.refresh();
    Instant time = timeFor(visit);
    SiteReply page = visit.page();
    Optional<LocalArchive.Original> original = unchanged(page, time);
    Path file = current;
    try (AtomicFile copy = AtomicFile.in(folder)) {
      boolean fresh = file == null || !Files.exists(file) || Files.size(file) >= FULL;
      if (file == null || fresh) {
        file = folder.resolve(nameFor(time));
      } else {
        Files.copy(file, copy.draft());
      }
      try (FileChannel channel = FileChannel.open(copy.draft(), CREATE, APPEND);
          CaptureRecords records = new CaptureRecords(channel, time)) {
        if (fresh) {
          records.info(String.valueOf(file.getFileName()), software);
        }
        for (SiteReply reply : visit.replies()) {
          records.exchange(reply, reply.equals(page) ? original.orElse(null) : null);
        }
      }
      copy.commit(file);
    }
    current = file;
    return new Page(time, original.isPresent(), file);
  }

  /**
   * One time for a page and its redirects, so that its duri finds exactly these records. It is a
   * whole second unless one of the URLs has been captured since that second began.
   */
  private Instant timeFor(Visit visit) throws ArchiveException {
    List<Instant> taken = new ArrayList<>();
    for (SiteReply reply : visit.replies()) {
      archive.capturesAround(reply.url(), visit.time(), 100).forEach(c -> taken.add(c.time()));
    }
    Instant time = visit.time().truncatedTo(ChronoUnit.SECONDS);
    if (taken.stream().anyMatch(t -> t.getEpochSecond() == visit.time().getEpochSecond())) {
      time = visit.time().truncatedTo(ChronoUnit.MILLIS);
    }
    while (taken.contains(time)) {
      time = time.plusMillis(1);
    }
    return time;
  }

  /** The record that holds this very body for the URL's last capture, if it is still sound. */
  private Optional<LocalArchive.Original> unchanged(SiteReply page, Instant time)
      throws IOException {
    Capture last = null;
    for (Capture capture : archive.capturesAround(page.url(), time, 1)) {
      last = capture.time().isBefore(time) ? capture : last;
    }
    if (last == null
        || page.length() == 0
        || !last.digest().equals(Optional.of(CaptureRecords.payloadDigest(page).toString()))) {
      return Optional.empty();
    }
    return archive.soundOriginalOf(last);
  }

  private static String nameFor(Instant time) {
    String digits = Timestamps.format(time);
    return "capture-" + digits + "-" + UUID.randomUUID().toString().substring(0, 8) + ".warc.gz";
  }

  @Override
  public void close() {
    archive.close();
  }
}
