package dev.jenaurn.archive;

import java.io.IOException;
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

  /** A failure of the archive with this {@link Archive#name}; the message gives cause and place. */
  public ArchiveException(String archive, Reason reason, String message) {
    this(archive, reason, message, null);
  }

  /** A failure that another exception caused. */
  public ArchiveException(
      String archive, Reason reason, String message, @Nullable Throwable cause) {
    super(archive + ": " + message, cause);
    this.archive = archive;
    this.reason = reason;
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
