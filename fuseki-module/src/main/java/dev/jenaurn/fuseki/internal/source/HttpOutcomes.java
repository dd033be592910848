package dev.jenaurn.fuseki.internal.source;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.History;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.fuseki.internal.dataset.CallerView;
import dev.jenaurn.fuseki.internal.http.Freshness;
import dev.jenaurn.fuseki.internal.http.Refusal;
import dev.jenaurn.name.Urn;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What each outcome of a look-up means in HTTP. */
public final class HttpOutcomes {
  private HttpOutcomes() {}

  /** The status and cause for an outcome that leads to no resource; empty for one that does. */
  public static Optional<Refusal> refusal(Resolution outcome) {
    Refusal refusal;
    if (outcome instanceof Resolution.Gone gone) {
      refusal =
          new Refusal(410, "Gone at that date", PublicMessages.message(gone))
              .with("captured", gone.capture().time().toString());
    } else if (outcome instanceof Resolution.NotArchived missing) {
      refusal = new Refusal(404, "Not archived", PublicMessages.message(missing));
      if (missing.earliest().isPresent()) {
        refusal = refusal.with("earliest", missing.earliest().get().toString());
      }
    } else if (outcome instanceof Resolution.Blocked) {
      refusal = blocked(PublicMessages.message(outcome));
    } else if (outcome instanceof Resolution.Failed failed) {
      refusal = failed(failed.failures(), failed.isTimeout(), PublicMessages.message(failed));
    } else {
      return Optional.empty();
    }
    return Optional.of(refusal.with("name", outcome.name().toString()).with(freshness(outcome)));
  }

  /** The status and cause for archives that gave no answer. */
  public static Refusal refusal(List<ArchiveException> failures) {
    if (failures.stream().allMatch(e -> e.reason() == ArchiveException.Reason.BLOCKED)) {
      return blocked(PublicMessages.failures(failures));
    }
    return failed(
        failures,
        failures.stream().anyMatch(e -> e.reason() == ArchiveException.Reason.TIMEOUT),
        PublicMessages.failures(failures));
  }

  /** The refusal for a URL of which no archive listed a capture. */
  public static Refusal nothingIn(History history) {
    return history.failures().isEmpty()
        ? new Refusal(404, "Not archived", "No archive has a capture of " + history.url())
        : refusal(history.failures());
  }

  /** The refusal for a name that the datasets lack or hide; it is the same for both. */
  public static Refusal unknown(Urn name, CallerView view) {
    return new Refusal(404, "Unknown name", "This resolver has no answer for " + name.key())
        .with("name", name.key())
        .orChallenge(view::challenge);
  }

  /** How long an answer that rests on this outcome may be kept. */
  public static Freshness freshness(Resolution outcome) {
    if (!outcome.failures().isEmpty()) {
      return Freshness.NO_STORE;
    }
    if (outcome instanceof Resolution.Captured captured) {
      return captured.isSettled() ? Freshness.SETTLED : Freshness.CURRENT;
    }
    return Freshness.REVALIDATE;
  }

  /** How long an answer that rests on this history may be kept. */
  public static Freshness freshness(History history) {
    return history.failures().isEmpty() ? Freshness.CURRENT : Freshness.NO_STORE;
  }

  private static Refusal blocked(String detail) {
    return new Refusal(403, "Blocked", detail).with(Freshness.NO_STORE);
  }

  private static Refusal failed(List<ArchiveException> failures, boolean timeout, String detail) {
    Optional<Duration> wait =
        failures.stream()
            .flatMap(failure -> failure.retryAfter().stream())
            .max(Duration::compareTo);
    if (wait.isPresent()) {
      return new Refusal(503, "Archive busy", detail).retryAfter(wait.get());
    }
    return timeout
        ? new Refusal(504, "Archive timed out", detail)
        : new Refusal(502, "Archive failed", detail);
  }
}
