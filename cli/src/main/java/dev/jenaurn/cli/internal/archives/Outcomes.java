package dev.jenaurn.cli.internal.archives;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Resolution;
import dev.jenaurn.cli.internal.terminal.CommandException;
import dev.jenaurn.cli.internal.terminal.Exit;
import dev.jenaurn.cli.internal.terminal.Failures;
import dev.jenaurn.internal.text.Words;
import dev.jenaurn.name.DatedName;
import dev.jenaurn.name.Urn;
import java.util.List;
import java.util.Set;

/** What the commands that resolve dated names share: their argument, words and exit codes. */
public final class Outcomes {
  private Outcomes() {}

  /** Whether the name is in a namespace of dated names, however flawed it is. */
  public static boolean isDated(Urn name) {
    return Set.of("duri", "tdb", "pwid").contains(name.nid());
  }

  /** A dated name that was given as an argument. Any other text is a wrong call. */
  public static DatedName argument(String text) {
    try {
      return DatedName.parse(Words.trim(text));
    } catch (IllegalArgumentException e) {
      throw CommandException.usage(Failures.describe(e));
    }
  }

  public static String word(Resolution resolution) {
    if (resolution instanceof Resolution.Found) {
      return "found";
    } else if (resolution instanceof Resolution.Gone) {
      return "gone";
    } else if (resolution instanceof Resolution.Live) {
      return "live";
    } else if (resolution instanceof Resolution.NotArchived) {
      return "not-archived";
    }
    return resolution instanceof Resolution.Blocked ? "blocked" : "failed";
  }

  static int exit(Resolution resolution) {
    if (resolution instanceof Resolution.Found || resolution instanceof Resolution.Live) {
      return Exit.OK;
    }
    return resolution instanceof Resolution.Failed ? Exit.FAILURE : Exit.FINDING;
  }

  static JsonObject json(Capture capture) {
    JsonObject json = new JsonObject();
    json.addProperty("url", capture.url());
    json.addProperty("time", capture.time().toString());
    json.addProperty("archive", capture.archive());
    capture.location().ifPresent(location -> json.addProperty("location", location));
    capture.status().ifPresent(status -> json.addProperty("status", status));
    capture.mediaType().ifPresent(type -> json.addProperty("mediaType", type));
    capture.digest().ifPresent(digest -> json.addProperty("digest", digest));
    return json;
  }

  static JsonArray json(List<ArchiveException> failures) {
    JsonArray messages = new JsonArray();
    failures.forEach(failure -> messages.add(failure.getMessage()));
    return messages;
  }

  /** Whether a capture was chosen of which the user must be told more. */
  public static boolean isInDoubt(Resolution resolution) {
    return resolution instanceof Resolution.Captured chosen
        && (!chosen.failures().isEmpty() || chosen.hasInferredRedirect());
  }
}
