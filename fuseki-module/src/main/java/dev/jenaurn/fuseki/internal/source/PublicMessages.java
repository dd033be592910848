package dev.jenaurn.fuseki.internal.source;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Resolution;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.io.FilenameUtils;

/**
 * Messages about archives that are fit to send to callers. The name of a local archive is its path
 * on the server, so only the last part is shown.
 */
public final class PublicMessages {
  private PublicMessages() {}

  /** The archive that holds a capture. */
  public static String archive(Capture capture) {
    return shown(capture.archive());
  }

  /** An outcome in words. */
  public static String message(Resolution outcome) {
    String message = outcome.message();
    if (outcome instanceof Resolution.Captured captured) {
      message = message.replace(captured.capture().archive(), archive(captured.capture()));
    }
    for (ArchiveException failure : outcome.failures()) {
      message = message.replace(failure.archive(), shown(failure.archive()));
    }
    return message;
  }

  /** A failure in words. */
  public static String failure(ArchiveException failure) {
    return String.valueOf(failure.getMessage())
        .replace(failure.archive(), shown(failure.archive()));
  }

  /** Failures in one line. */
  public static String failures(List<ArchiveException> failures) {
    return failures.stream().map(PublicMessages::failure).collect(Collectors.joining("; "));
  }

  private static String shown(String archive) {
    String last = FilenameUtils.getName(archive);
    return last.isEmpty() || archive.contains("://") ? archive : last;
  }
}
