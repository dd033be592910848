package dev.jenaurn.links.lock;

import dev.jenaurn.archive.internal.setting.HumanDates;
import dev.jenaurn.internal.values.References;
import dev.jenaurn.links.internal.web.LiveWeb;
import dev.jenaurn.links.lock.internal.document.ArchivedDocuments;
import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.LiveDocuments;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import dev.jenaurn.links.lock.internal.store.LockDraft;
import dev.jenaurn.links.lock.internal.store.LockFolder;
import dev.jenaurn.links.lock.internal.store.LockedCopy;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Gets the copy for a dependency: from the old lock, the live web or the archives. Thread-safe. */
final class Acquirer {
  private final Locker.Values settings;
  private final LockFolder old;
  private final LockDraft draft;
  private final LiveDocuments live;
  private final @Nullable ArchivedDocuments archives;

  Acquirer(Locker.Values settings, LockFolder old, LockDraft draft) {
    this.settings = settings;
    this.old = old;
    this.draft = draft;
    this.live =
        new LiveDocuments(
            new LiveWeb(settings.options, settings.delay, old.path()), settings.options);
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

  void acquire(Dependency dependency) {
    LockedCopy before = old.copy(dependency.need).orElse(null);
    if (before != null
        && !settings.updatesAll
        && !settings.updated.contains(dependency.need.url())) {
      keep(dependency, before);
      return;
    }
    try {
      Document document = fetch(dependency, before);
      dependency.notes.addAll(document.notes());
      LockedCopy copy = draft.add(document);
      dependency.outline = document.outline();
      if (before == null) {
        dependency.settle(LockReport.State.ADDED, copy);
      } else if (copy.saysTheSameAs(before)
          && copy.file().equals(before.file())
          && !isAfterTheDate(before)) {
        dependency.settle(LockReport.State.KEPT, before);
      } else {
        dependency.settle(LockReport.State.CHANGED, copy);
      }
    } catch (Unavailable e) {
      dependency.problem = e.problem();
      if (before != null) {
        keep(dependency, before);
        dependency.problem = "the locked copy stays, as it cannot be had again: " + e.problem();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A damaged copy ends the run, since what it imports would be dropped from the lock. */
  private void keep(Dependency dependency, LockedCopy before) {
    check(dependency, old);
    if (dependency.copy == null) {
      throw new UncheckedIOException(
          new IOException(dependency.problem + "; restore it, or update " + dependency.need.url()));
    } else if (isAfterTheDate(before)) {
      dependency.notes.add(
          "this copy is from after the date; an update would take it as of that date");
    }
  }

  private boolean isAfterTheDate(LockedCopy copy) {
    Duri name = copy.origin().name();
    return settings.date != null
        && name.instant().isAfter(HumanDates.duri(name.uri(), settings.date).instant());
  }

  private Document fetch(Dependency dependency, @Nullable LockedCopy before) {
    if (!References.isWeb(dependency.need.url())) {
      throw Unavailable.absent("it is not an http or https URL");
    } else if (settings.date != null) {
      if (archives == null) {
        throw Unavailable.failed("no archive is named to read it from", null);
      }
      return archives.find(dependency.need);
    }
    try {
      return live.find(dependency.need, dependency.referrer);
    } catch (Unavailable dead) {
      if (archives == null) {
        throw dead;
      }
      Document document = archived(archives, dependency.need, dead);
      if (before != null
          && document.origin().name().instant().isBefore(before.origin().name().instant())) {
        throw Unavailable.absent(dead.problem() + ", and the archives have only an older copy");
      }
      return document.withNote("taken from the archives, as on the live web " + dead.problem());
    }
  }

  private static Document archived(
      ArchivedDocuments archives, DocumentRequest need, Unavailable dead) {
    try {
      return archives.find(need);
    } catch (Unavailable e) {
      throw e.after(dead.problem() + "; in the archives: ");
    }
  }
}
