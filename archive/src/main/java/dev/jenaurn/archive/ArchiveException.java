package dev.jenaurn.archive;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An archive did not give what was asked of it. This never means that a URL is not archived. */
public final class ArchiveException extends IOException {
  private static final long serialVersionUID = 1;

  /** Why the archive gave no answer. */
  public enum Reason {
    /** The archive withholds the URL, or the capture is on a host that is not allowed. */
    BLOCKED,
    /** The archive did not answer in time. */
    TIMEOUT,
    /** One listed capture is damaged, cut off or cannot be replayed. Others may be sound. */
    DAMAGED,
    /** The body is over the limit on decoded size. */
    TOO_LARGE,
    /** The archive could not be reached, is paused, or answered with an error or nonsense. */
    FAILED
  }

  private final String archive;
  private final Reason reason;
  private final @Nullable Duration retryAfter;

  /** A failure of the archive with this {@link Archive#name}; the message gives cause and place. */
  public ArchiveException(String archive, Reason reason, String message) {
    this(archive, reason, message, null);
  }

  /** A failure that another exception caused. */
  public ArchiveException(
      String archive, Reason reason, String message, @Nullable Throwable cause) {
    this(archive, reason, message, cause, null);
  }

  private ArchiveException(
      String archive,
      Reason reason,
      String message,
      @Nullable Throwable cause,
      @Nullable Duration retryAfter) {
    super(archive + ": " + message, cause);
    this.archive = archive;
    this.reason = reason;
    this.retryAfter = retryAfter;
  }

  /** The failure of a request that was not sent, as its turn would come only after some time. */
  public static ArchiveException busy(String archive, String message, Duration retryAfter) {
    return new ArchiveException(archive, Reason.FAILED, message, null, retryAfter);
  }

  /** When to ask again, if the archive is only {@link #busy} under its rate limit. */
  public Optional<Duration> retryAfter() {
    return Optional.ofNullable(retryAfter);
  }

  /** The {@link Archive#name} of the archive that failed. */
  public String archive() {
    return archive;
  }

  /** The kind of failure. */
  public Reason reason() {
    return reason;
  }
}
