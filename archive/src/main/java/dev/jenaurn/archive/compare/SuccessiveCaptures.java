package dev.jenaurn.archive.compare;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Content;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Compares the captures of a history in order, each with the last one before it that had content.
 */
final class SuccessiveCaptures {
  private final Comparer comparer;
  private @Nullable Snapshot last;
  private Optional<String> lastDigest = Optional.empty();

  SuccessiveCaptures(Comparer comparer) {
    this.comparer = comparer;
  }

  OptionalDouble next(Capture capture) throws IOException {
    if (capture.status().orElse(200) / 100 != 2 || !capture.isReadable()) {
      return OptionalDouble.empty();
    } else if (last != null && lastDigest.isPresent() && lastDigest.equals(capture.digest())) {
      return OptionalDouble.of(1);
    }
    Snapshot earlier = last;
    try (Content content = capture.open()) {
      if (content.status() / 100 != 2
          || !content.isCapture()
          || !content.capture().time().equals(capture.time())) {
        return OptionalDouble.empty();
      }
      last =
          comparer.snapshot(
              capture.url(), content.contentType().orElse(""), content.body(), capture.time());
    } catch (ArchiveException e) {
      if (e.reason() != ArchiveException.Reason.DAMAGED) {
        throw e;
      }
      return OptionalDouble.empty();
    }
    lastDigest = capture.digest();
    return earlier == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(earlier.differenceTo(last).similarity());
  }
}
