package dev.jenaurn.links.drift;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.compare.Snapshot;
import dev.jenaurn.links.drift.Drift.Version;
import dev.jenaurn.links.internal.web.SiteReply;
import dev.jenaurn.links.internal.web.Visit;
import java.io.Closeable;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What an address gave at one time, live or in an archive. One thread at a time uses it. */
final class SeenPage implements Closeable {
  private static final int LONGEST_NOTICE = 1500;

  /**
   * The little of a document that is kept while other addresses are asked.
   *
   * @param opening its first paragraphs, up to the length of a notice
   */
  record Glance(
      Snapshot.Kind kind,
      Optional<String> title,
      Optional<String> language,
      Optional<String> redirect,
      List<String> opening,
      boolean isShort) {
    static Glance at(Snapshot snapshot) {
      List<String> opening = new ArrayList<>();
      int room = LONGEST_NOTICE;
      for (Iterator<String> all = snapshot.paragraphs().iterator(); all.hasNext() && room > 0; ) {
        String paragraph = StringUtils.left(all.next(), room);
        opening.add(paragraph);
        room -= paragraph.length();
      }
      return new Glance(
          snapshot.kind(),
          snapshot.title(),
          snapshot.language(),
          snapshot.redirect(),
          opening,
          room > 0);
    }
  }

  /** Where the redirects ended; null if there was no reply. */
  private final @Nullable Version version;

  /** Why there is no document; null if there is. */
  final @Nullable String problem;

  /** Whether the site answered 404 or 410. */
  final boolean isGone;

  /** What an archive's page was resolved to. */
  Resolution.@Nullable Found found;

  private final IOSupplier<Snapshot> reader;
  private final @Nullable Visit visit;
  private SoftReference<@Nullable Snapshot> snapshot = new SoftReference<>(null);
  private @Nullable Glance glance;

  private SeenPage(
      @Nullable Version version,
      @Nullable String problem,
      boolean isGone,
      IOSupplier<Snapshot> reader,
      @Nullable Visit visit) {
    this.version = version;
    this.problem = problem;
    this.isGone = isGone;
    this.reader = reader;
    this.visit = visit;
  }

  static SeenPage of(Resolution.Found found, DocumentReader reader) {
    SeenPage page = new SeenPage(Version.of(found), null, false, () -> reader.read(found), null);
    page.found = found;
    return page;
  }

  static SeenPage without(String problem, @Nullable Version version, boolean isGone) {
    IOSupplier<Snapshot> none =
        () -> {
          throw new IOException(problem);
        };
    return new SeenPage(version, problem, isGone, none, null);
  }

  /** Takes over a visit. */
  static SeenPage of(Visit visit, DocumentReader reader) throws IOException {
    if (visit.replies().isEmpty()) {
      return without(Objects.requireNonNull(visit.fault()).message(), null, false);
    }
    SiteReply last = visit.page();
    Version version = new Version(last.url(), visit.time(), Optional.of(last.url()));
    int status = last.status();
    if (visit.fault() == null
        && status / 100 == 2
        && status != 206
        && (status != 202 || last.length() > 0)) {
      return new SeenPage(version, null, false, () -> reader.read(visit), visit);
    }
    visit.close();
    return visit.fault() != null
        ? without(visit.fault().message(), version, false)
        : without("the site answered " + status, version, status == 404 || status == 410);
  }

  /** With the document's title, once that has been read. */
  Optional<Version> version() {
    return Optional.ofNullable(version)
        .map(
            at ->
                new Version(
                    at.url(),
                    at.time(),
                    at.location(),
                    glance == null ? Optional.empty() : glance.title()));
  }

  String url() {
    return Objects.requireNonNull(version).url();
  }

  /** To be held only within a turn at the heap. It is read again if the heap had no room for it. */
  Snapshot snapshot() throws IOException {
    Snapshot known = snapshot.get();
    if (known == null) {
      known = reader.get();
      snapshot = new SoftReference<>(known);
    }
    return known;
  }

  Glance glance() throws IOException {
    if (glance == null) {
      glance = DocumentReader.inTurn(() -> Glance.at(snapshot()));
    }
    return glance;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(visit);
  }
}
