package dev.jenaurn.cli.internal.links;

import dev.jenaurn.archive.Match;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.cli.internal.archives.Outcomes;
import dev.jenaurn.name.Duri;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What {@code pin} needs to know of a resolution.
 *
 * @param outcome a word of {@link Outcomes#word}
 * @param captured the time of the capture, if one was found
 * @param isLater whether only {@code --nearest} allowed that capture
 */
public record Holding(String outcome, @Nullable Instant captured, boolean isLater) {
  static Holding of(Resolution resolution) {
    return resolution instanceof Resolution.Found found
        ? new Holding("found", found.capture().time(), found.match() == Match.AFTER)
        : new Holding(Outcomes.word(resolution), null, false);
  }

  boolean isHeld() {
    return captured != null;
  }

  boolean isFailure() {
    return outcome.equals("failed");
  }

  /** The name to write. For a later capture it has that one's time, so that it always resolves. */
  Duri name(Duri asked) {
    return isLater && captured != null ? Duri.of(asked.uri(), captured) : asked;
  }
}
