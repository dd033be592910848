package dev.jenaurn.links.capture;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Archives;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.links.capture.CaptureOutcome.Cause;
import dev.jenaurn.links.capture.CaptureOutcome.Failed;
import dev.jenaurn.links.capture.CaptureOutcome.Refused;
import dev.jenaurn.links.capture.CaptureOutcome.Stored;
import dev.jenaurn.links.internal.disk.CopiedRecords;
import dev.jenaurn.links.lock.internal.document.ArchivedDocuments;
import dev.jenaurn.name.DatedName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Copies the captures of dated names out of archives into a folder of WARC files, so that the names
 * resolve there too. Each record keeps its own time, and names its source in {@code
 * WARC-Source-URI}. Nothing is read from the live web. Immutable.
 */
public final class CaptureCopier {
  private final Resolver resolver;
  private final Path folder;

  private CaptureCopier(Resolver resolver, Path folder) {
    this.resolver = resolver;
    this.folder = folder;
  }

  /** A copier from the resolver's archives to a folder, which is made when it is first needed. */
  public static CaptureCopier of(Resolver resolver, Path folder) {
    return new CaptureCopier(resolver, folder);
  }

  /**
   * Copies the capture that a name means, with the redirects that lead to it. Copying it again adds
   * nothing.
   *
   * @return {@link Stored}, whose name is the capture's own; {@link Refused} if the name is not
   *     archived or was gone; or {@link Failed} if an archive failed, also where that leaves the
   *     choice of capture in doubt
   * @throws IOException if the folder cannot be written
   */
  public CaptureOutcome copy(DatedName name) throws IOException {
    Resolution resolution = resolver.withLiveFallback(false).resolve(name);
    boolean isDamageAccepted = resolution instanceof Resolution.Found found && found.isDamaged();
    if (resolution instanceof Resolution.Failed
        || (!resolution.failures().isEmpty() && !isDamageAccepted)) {
      return new Failed(name.toString(), Cause.SITE, resolution.message());
    }
    if (!(resolution instanceof Resolution.Found found)) {
      return new Refused(name.toString(), resolution.message());
    } else if (found.capture().url().startsWith("data:")) {
      return new Refused(
          name.toString(), "it holds its own content, so there is no capture to copy");
    }
    return write(found);
  }

  /** Something that looks names up, such as a query. */
  public interface Work<E extends Exception> {
    /** Does the work with this resolver. */
    void run(Resolver resolver) throws E;
  }

  /**
   * Does some work, and then copies each capture that it was given, also those that show that a
   * page was gone. Each name is then looked up in the folder, which must give the same answer.
   *
   * @return {@link Stored} for each name that is kept. {@link Failed} for one that could not be,
   *     and for a URL whose history was listed and is not all in the folder. A name that is
   *     archived nowhere needs no copy, and has no outcome.
   * @throws IOException if the folder cannot be written
   */
  public <E extends Exception> List<CaptureOutcome> copyAllReadBy(Work<E> work)
      throws IOException, E {
    Files.createDirectories(folder);
    Answers answers = new Answers();
    work.run(resolver.withListener(answers));
    return answers.keep(
        this::write,
        () -> resolver.withArchives(List.of(Archives.open(folder.toUri().toString()))));
  }

  private CaptureOutcome write(Resolution.Captured chosen) throws IOException {
    DatedName name = chosen.name();
    try {
      Path file = CopiedRecords.write(chosen, folder);
      return new Stored(
          name.uri(), ArchivedDocuments.timeOf(chosen), chosen.capture().url(), false, file);
    } catch (ArchiveException e) {
      Cause cause = e.reason() == ArchiveException.Reason.TOO_LARGE ? Cause.TOO_LARGE : Cause.SITE;
      return new Failed(name.toString(), cause, String.valueOf(e.getMessage()));
    }
  }
}
