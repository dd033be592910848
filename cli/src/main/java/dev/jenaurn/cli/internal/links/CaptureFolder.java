package dev.jenaurn.cli.internal.links;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import dev.jenaurn.archive.internal.cdx.LocalArchive;
import dev.jenaurn.archive.internal.cdx.LocalCapture;
import dev.jenaurn.archive.internal.warc.Entry;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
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
  public static final long FULL = 1 << 20;

  private static final String SCRATCH = ".urn-capture-";
  private static final Duration ABANDONED = Duration.ofDays(1);

  /** How a page was stored. */
  record Stored(Instant time, String finalUrl, boolean revisit, Path file) {}

  private final Path folder;
  private final LocalArchive archive;
  private final String software;
  private @Nullable Path current;

  CaptureFolder(Path folder, ArchiveOptions options) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.software = ArchiveOptions.defaults().userAgent();
    deleteAbandonedCopies();
    this.archive = LocalArchive.open(folder, options);
  }

  Stored store(Visit visit) throws IOException {
    archive.refresh();
    Instant time = timeFor(visit);
    SiteReply page = visit.replies().get(visit.replies().size() - 1);
    Optional<Entry> original = unchanged(page, time);
    Path scratch = folder.resolve(SCRATCH + UUID.randomUUID());
    Path file = current;
    try {
      boolean fresh = file == null || !Files.exists(file) || Files.size(file) >= FULL;
      if (file == null || fresh) {
        file = folder.resolve(nameFor(time));
      } else {
        Files.copy(file, scratch);
      }
      try (FileChannel channel = FileChannel.open(scratch, CREATE, APPEND);
          CaptureRecords records = new CaptureRecords(channel, time)) {
        if (fresh) {
          records.info(String.valueOf(file.getFileName()), software);
        }
        for (SiteReply reply : visit.replies()) {
          records.exchange(reply, reply.equals(page) ? original.orElse(null) : null);
        }
        channel.force(true);
      }
      Files.move(scratch, file, ATOMIC_MOVE);
      syncFolder();
    } finally {
      Files.deleteIfExists(scratch);
    }
    current = file;
    return new Stored(time, page.url(), original.isPresent(), file);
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
  private Optional<Entry> unchanged(SiteReply page, Instant time) throws IOException {
    Capture last = null;
    for (Capture capture : archive.capturesAround(page.url(), time, 1)) {
      last = capture.time().isBefore(time) ? capture : last;
    }
    if (page.length() == 0
        || !(last instanceof LocalCapture local)
        || !local.digest().equals(Optional.of(CaptureRecords.payloadDigest(page).toString()))) {
      return Optional.empty();
    }
    try (Content content = local.open()) {
      content.body().transferTo(OutputStream.nullOutputStream());
      return local.original().map(LocalCapture::entry);
    } catch (ArchiveException damaged) {
      return Optional.empty();
    }
  }

  private static String nameFor(Instant time) {
    String digits = time.toString().replaceAll("\\D", "").substring(0, 14);
    return "capture-" + digits + "-" + UUID.randomUUID().toString().substring(0, 8) + ".warc.gz";
  }

  /** Makes the new name outlast a power cut. */
  private void syncFolder() {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException e) {
      // Windows cannot open a folder, and needs no such step.
    }
  }

  /** A run that is killed may leave its hidden copy. A recent one may be a living run's. */
  private void deleteAbandonedCopies() throws IOException {
    try (DirectoryStream<Path> copies = Files.newDirectoryStream(folder, SCRATCH + "*")) {
      for (Path copy : copies) {
        long changed = copy.toFile().lastModified();
        if (Instant.ofEpochMilli(changed).plus(ABANDONED).isBefore(Instant.now())) {
          Files.deleteIfExists(copy);
        }
      }
    }
  }

  @Override
  public void close() {
    archive.close();
  }
}
