package dev.jenaurn.cli.internal.archives;

import com.google.gson.JsonObject;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Facts;
import dev.jenaurn.internal.values.Words;
import dev.jenaurn.name.DatedName;
import java.util.List;
import java.util.Locale;

/** What the commands that resolve dated names share: their argument, words and exit codes. */
public final class Outcomes {
  private Outcomes() {}

  /** A dated name that was given as an argument. Any other text is a wrong call. */
  public static DatedName argument(String text) {
    return CommandException.orUsage(() -> DatedName.parse(Words.trim(text)));
  }

  public static String word(Resolution resolution) {
    String name = resolution.getClass().getSimpleName();
    return name.replaceAll("\\B(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
  }

  static int exit(Resolution resolution) {
    if (resolution instanceof Resolution.Found || resolution instanceof Resolution.Live) {
      return Exit.OK;
    }
    return resolution instanceof Resolution.Failed ? Exit.FAILURE : Exit.FINDING;
  }

  static JsonObject json(Capture capture) {
    JsonObject json = Facts.object("url", capture.url(), "time", capture.time());
    Facts.put(json, "archive", capture.archive(), "location", capture.location());
    capture.status().ifPresent(status -> json.addProperty("status", status));
    return Facts.put(json, "mediaType", capture.mediaType(), "digest", capture.digest());
  }

  static List<String> messages(List<ArchiveException> failures) {
    return failures.stream().map(Throwable::getMessage).toList();
  }

  /** Whether a capture was chosen of which the user must be told more. */
  public static boolean isInDoubt(Resolution resolution) {
    return resolution instanceof Resolution.Captured chosen
        && (!chosen.failures().isEmpty()
            || chosen.hasInferredRedirect()
            || chosen.capture().status().orElse(200) == 204);
  }
}
