package dev.jenaurn.links.lock;

import dev.jenaurn.archive.internal.setting.HumanDates;
import dev.jenaurn.file.internal.Format;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.links.internal.web.LiveWeb;
import dev.jenaurn.links.internal.web.Netrc;
import dev.jenaurn.links.lock.internal.document.ArchivedDocuments;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.DocumentFinder;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.LiveDocuments;
import dev.jenaurn.links.lock.internal.document.Origin;
import dev.jenaurn.links.lock.internal.document.Outline;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import dev.jenaurn.links.lock.internal.store.LockDraft;
import dev.jenaurn.links.lock.internal.store.LockFolder;
import dev.jenaurn.links.lock.internal.store.LockedCopy;
import dev.jenaurn.links.lock.internal.store.StoredFile;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gets the copy for a dependency: from the old lock, a map, the live web or the archives.
 * Thread-safe.
 */
final class Acquirer {
  private final Locker.Values settings;
  private final Choices choices;
  private final LockFolder old;
  private final LiveDocuments live;
  private final @Nullable ArchivedDocuments archives;

  /** Null in verifying, where only the old lock is read. */
  private final @Nullable LockDraft draft;

  Acquirer(Locker.Values settings, Choices choices, @Nullable LockDraft draft) throws IOException {
    this.settings = settings;
    this.choices = choices;
    this.old = choices.old;
    this.draft = draft;
    this.live =
        new LiveDocuments(
            new LiveWeb(settings.options, settings.delay, old.path()),
            settings.options,
            settings.netrc == null || draft == null ? Netrc.NONE : Netrc.read(settings.netrc));
    this.archives =
        settings.archives == null || settings.archives.archives().isEmpty()
            ? null
            : ArchivedDocuments.toLock(settings.archives, settings.date, settings.options);
  }

  /** Takes the copy from a lock, or notes why it cannot. */
  static void check(Dependency dependency, LockFolder lock) {
    try {
      lock.find(dependency.need);
      dependency.settle(LockReport.State.KEPT, lock.copy(dependency.need).orElseThrow());
    } catch (Unavailable e) {
      dependency.problem = e.problem();
    }
  }

  /** Whether the user has asked for an address to be fetched again. */
  boolean updates(String url) {
    return draft != null && (settings.updatesAll || settings.updated.contains(url));
  }

  void acquire(Dependency dependency) {
    String url = dependency.need.url();
    LockedCopy before = old.copy(dependency.need).orElse(null);
    boolean isMappedAnew =
        before != null
            && dependency.source != null
            && !dependency.source.equals(before.origin().archive());
    if (draft == null) {
      check(dependency, old);
      if (isMappedAnew) {
        dependency.problem = "its copy is not from " + dependency.source + "; lock again";
      }
    } else if (before != null && !updates(url) && !isMappedAnew && !choices.renewed.contains(url)) {
      keep(dependency, before);
    } else {
      try {
        add(dependency, before, draft);
      } catch (Unavailable e) {
        refuse(dependency, e.problem());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void add(Dependency dependency, @Nullable LockedCopy before, LockDraft draft)
      throws IOException {
    Document document =
        dependency.source == null
            ? fetch(dependency.need, dependency.referrer, before)
            : mapped(dependency.need, dependency.source);
    dependency.notes.addAll(document.notes());
    LockedCopy copy = draft.add(document);
    if (before != null && isUnchanged(document, copy, before)) {
      dependency.settle(LockReport.State.KEPT, before);
    } else {
      dependency.settle(before == null ? LockReport.State.ADDED : LockReport.State.CHANGED, copy);
      dependency.outline = document.outline();
    }
  }

  /** Sites redirect to signed or short-lived addresses, which matter only to relative IRIs. */
  private boolean isUnchanged(Document document, LockedCopy copy, LockedCopy before) {
    Origin now = copy.origin();
    Origin then = before.origin();
    boolean isSameBase =
        now.withoutQuery().location().equals(then.withoutQuery().location())
            || (document.outline() != null && !document.outline().usesBase);
    String map = choices.old.content().maps.get(then.name().uri());
    return copy.hasBytesOf(before)
        && isSameBase
        && !isAfterTheDate(before)
        && (Objects.equals(now.archive(), then.archive())
            || (map == null && now.archive() == null));
  }

  /** Gives up on what was fetched for a dependency. A locked copy stays. */
  void refuse(Dependency dependency, String problem) {
    LockedCopy before = old.copy(dependency.need).orElse(null);
    boolean wasKept = dependency.state == LockReport.State.KEPT;
    dependency.settle(LockReport.State.MISSING, null);
    dependency.problem = problem;
    if (before != null && !wasKept) {
      keep(dependency, before);
      dependency.problem = "the locked copy stays, as it cannot be had again: " + problem;
    }
  }

  /** A damaged copy ends the run, since what it imports could not be followed. */
  private void keep(Dependency dependency, LockedCopy before) {
    check(dependency, old);
    if (dependency.copy == null) {
      throw new UncheckedIOException(
          new IOException(dependency.problem + "; restore it, or update " + dependency.need.url()));
    } else if (isAfterTheDate(before) && dependency.source == null) {
      dependency.notes.add(
          "this copy is from after the date; an update would take it as of that date");
    }
  }

  private boolean isAfterTheDate(LockedCopy copy) {
    Duri name = copy.origin().name();
    return settings.date != null
        && name.instant().isAfter(HumanDates.duri(name.uri(), settings.date).instant());
  }

  /**
   * Gives a document that has been read the transcript that it needs, or checks that it has one.
   */
  void transcribe(
      Dependency dependency, Document document, Outline outline, DocumentFinder contexts) {
    LockedCopy copy = Objects.requireNonNull(dependency.copy);
    boolean isNeeded = document.needsTranscript(outline);
    if (draft == null) {
      if (isNeeded && copy.transcript() == null) {
        dependency.problem = "other tools would misread its copy through the catalog; lock again";
      }
      return;
    }
    try {
      Origin origin = copy.origin();
      Format format = copy.format().isOtherOntology() ? copy.format() : Format.N_TRIPLES;
      StoredFile transcript =
          isNeeded ? draft.store(origin.name().uri(), document.transcript(contexts), format) : null;
      dependency.copy = new LockedCopy(origin, copy.format(), copy.file(), transcript);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Document mapped(DocumentRequest need, String source) {
    try {
      Document document =
          References.isWeb(source)
              ? fetch(new DocumentRequest(source, need.role()), null, null)
              : live.find(need, old.fileAt(source));
      return document.withOrigin(document.origin().standingFor(need.url(), source));
    } catch (Unavailable e) {
      throw e.after("it is mapped to " + LiveWeb.withoutLogin(source) + ", but ");
    } catch (IllegalArgumentException e) {
      throw Unavailable.absent("it can have no dated name: " + e.getMessage());
    }
  }

  private Document fetch(
      DocumentRequest need, @Nullable String referrer, @Nullable LockedCopy before) {
    if (!References.isWeb(need.url())) {
      throw Unavailable.absent("it is not an http or https URL");
    } else if (settings.date != null) {
      if (archives == null) {
        throw Unavailable.failed("no archive is named to read it from", null);
      }
      return archives.find(need);
    }
    Set<String> steps = new LinkedHashSet<>(List.of(need.url()));
    try {
      return live.find(need, referrer, steps::add);
    } catch (Unavailable dead) {
      if (archives == null) {
        throw dead;
      }
      Document document = archived(archives, steps, need.role(), dead);
      if (before != null
          && document.origin().name().instant().isBefore(before.origin().name().instant())) {
        throw Unavailable.absent(dead.problem() + ", and the archives have only an older copy");
      }
      return document.withNote("taken from the archives, as on the live web " + dead.problem());
    }
  }

  /** A PURL may still redirect to a dead address, which alone was archived. */
  private static Document archived(
      ArchivedDocuments archives, Set<String> steps, DocumentRequest.Role role, Unavailable dead) {
    Unavailable failure = null;
    for (String url : steps) {
      try {
        return archives.find(new DocumentRequest(url, role));
      } catch (Unavailable e) {
        failure = failure == null || (failure.isAbsent() && !e.isAbsent()) ? e : failure;
      }
    }
    throw Objects.requireNonNull(failure).after(dead.problem() + "; in the archives: ");
  }
}
