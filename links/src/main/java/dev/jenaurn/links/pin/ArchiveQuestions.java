package dev.jenaurn.links.pin;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.History;
import dev.jenaurn.archive.Match;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.links.lock.internal.document.ArchivedDocuments;
import dev.jenaurn.links.pin.Holding.Held;
import dev.jenaurn.links.pin.Holding.Missing;
import dev.jenaurn.links.pin.Holding.Reason;
import dev.jenaurn.links.pin.Holding.Unknown;
import dev.jenaurn.name.Duri;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds out what the archives hold of a name. Any thread may ask. */
record ArchiveQuestions(Resolver resolver, @Nullable ProgressFile progress) {
  /** So many captures after a name are listed, to get past a run of errors. */
  private static final int NEIGHBOURS = 20;

  /**
   * The answer of the progress file, else that of the archives.
   *
   * @param day the day, in UTC, whose captures win although they are later than the name
   */
  Holding ask(Duri name, @Nullable LocalDate day) {
    Holding known = progress == null ? null : progress.recall(name, day != null).orElse(null);
    if (known instanceof Missing) {
      // The link may have been captured since, and asking a folder burdens nobody.
      Holding local = new ArchiveQuestions(resolver.localOnly(), null).ask(name, day);
      return local instanceof Held ? local : known;
    } else if (known != null) {
      return known;
    }
    Holding holding = lookUp(name, day);
    if (progress != null) {
      progress.remember(name, day != null, holding);
    }
    return holding;
  }

  private Holding lookUp(Duri name, @Nullable LocalDate day) {
    Resolution answer = resolver.resolve(name);
    if (answer instanceof Resolution.Found found) {
      boolean isLater = found.match() == Match.AFTER;
      Held held =
          new Held(isLater ? ArchivedDocuments.timeOf(found) : found.capture().time(), isLater);
      if (day == null || isOn(day, held.captured())) {
        return held;
      }
      return heldOn(day, name, timesAfter(name, neighbours(name))).orElse(held);
    } else if (answer instanceof Resolution.Failed || anyFailed(answer.failures())) {
      return new Unknown(answer.message());
    } else if (answer instanceof Resolution.Blocked) {
      return new Missing(Reason.BLOCKED, Optional.empty(), false);
    }
    return missing(
        name, day, answer instanceof Resolution.Gone ? Reason.GONE : Reason.NOT_ARCHIVED);
  }

  /** Looks for later captures of a page that is not held as of its name. */
  private Holding missing(Duri name, @Nullable LocalDate day, Reason reason) {
    History history = neighbours(name);
    List<Instant> later = timesAfter(name, history);
    if (day != null) {
      Optional<Held> held = heldOn(day, name, later);
      if (held.isPresent()) {
        return held.get();
      } else if (anyFailed(history.failures())) {
        return new Unknown(String.valueOf(history.failures().get(0).getMessage()));
      }
    }
    boolean isWhole = history.failures().isEmpty() && !history.hasLater();
    return new Missing(reason, later.stream().findFirst(), isWhole || !later.isEmpty());
  }

  private History neighbours(Duri name) {
    History near = resolver.history(name.uri(), name.instant(), NEIGHBOURS);
    // A TimeGate may answer 404 for a date before its first capture, which tells of no later one.
    return near.entries().isEmpty() && near.hasLater() ? resolver.history(name.uri()) : near;
  }

  private static List<Instant> timesAfter(Duri name, History history) {
    return history.entries().stream()
        .map(History.Entry::capture)
        .filter(capture -> capture.status().orElse(200) < 400)
        .map(Capture::time)
        .filter(name.instant()::isBefore)
        .toList();
  }

  /** The first of these times that is on a day, and as of which the page is found. */
  private Optional<Held> heldOn(LocalDate day, Duri name, List<Instant> times) {
    for (Instant time : times) {
      if (isOn(day, time)
          && resolver.resolve(Duri.of(name.uri(), time)) instanceof Resolution.Found found
          && ArchivedDocuments.timeOf(found).isAfter(name.instant())) {
        return Optional.of(new Held(ArchivedDocuments.timeOf(found), true));
      }
    }
    return Optional.empty();
  }

  private static boolean isOn(LocalDate day, Instant time) {
    return LocalDate.ofInstant(time, ZoneOffset.UTC).equals(day);
  }

  private static boolean anyFailed(List<ArchiveException> failures) {
    return failures.stream().anyMatch(e -> e.reason() != ArchiveException.Reason.BLOCKED);
  }
}
