package dev.jenaurn.links.pin;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Match;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.links.pin.Holding.Held;
import dev.jenaurn.links.pin.Holding.Missing;
import dev.jenaurn.links.pin.Holding.Reason;
import dev.jenaurn.links.pin.Holding.Unknown;
import dev.jenaurn.name.Duri;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds out what the archives hold of a name. Any thread may ask. */
final class ArchiveQuestions {
  private final Resolver resolver;
  private final @Nullable ProgressFile progress;

  ArchiveQuestions(PinOptions options) {
    this.resolver = options.resolver;
    this.progress = options.progressFile;
  }

  /** The answer of the progress file, else that of the archives. */
  Holding ask(Duri name) {
    Holding known = progress == null ? null : progress.recall(name).orElse(null);
    if (known instanceof Missing) {
      // The link may have been captured since, and asking a folder burdens nobody.
      return ask(resolver.localOnly(), name) instanceof Held held ? held : known;
    } else if (known != null) {
      return known;
    }
    Holding holding = ask(resolver, name);
    if (progress != null) {
      progress.remember(name, holding);
    }
    return holding;
  }

  private static Holding ask(Resolver resolver, Duri name) {
    Resolution answer = resolver.resolve(name);
    if (answer instanceof Resolution.Found found) {
      return new Held(found.capture().time(), found.match() == Match.AFTER);
    } else if (answer instanceof Resolution.Failed || anyFailed(answer.failures())) {
      return new Unknown(answer.message());
    }
    return new Missing(reason(answer));
  }

  private static boolean anyFailed(List<ArchiveException> failures) {
    return failures.stream().anyMatch(e -> e.reason() != ArchiveException.Reason.BLOCKED);
  }

  private static Reason reason(Resolution answer) {
    if (answer instanceof Resolution.Gone) {
      return Reason.GONE;
    }
    return answer instanceof Resolution.Blocked ? Reason.BLOCKED : Reason.NOT_ARCHIVED;
  }
}
