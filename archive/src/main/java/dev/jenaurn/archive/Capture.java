package dev.jenaurn.archive;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What an archive recorded of one URL at one time. Two objects for the same record are equal. What
 * an archive's listing does not tell is absent here, and known from {@link #open}.
 */
public interface Capture {
  /** The URL as it was captured. */
  String url();

  /** When it was captured, in UTC. */
  Instant time();

  /** The {@link Archive#name} of the archive that listed it. */
  String archive();

  /** Where the archive serves it on the web. Absent for a capture that is read from a file. */
  Optional<String> location();

  /** The HTTP status that the site answered. */
  OptionalInt status();

  /** The media type that the site declared, in lower case and without parameters. */
  Optional<String> mediaType();

  /** The digest of the payload as {@code algorithm:BASE32}, such as {@code sha1:B2LT…}. */
  Optional<String> digest();

  /**
   * False when the capture is on a host that the user has not allowed, so only its location is
   * known.
   */
  default boolean isReadable() {
    return true;
  }

  /** Opens the archived reply. An archived redirect or error is returned as it is. */
  Content open() throws ArchiveException;

  /**
   * Opens a capture that {@link #open} finds damaged. Its body gives what there is, and then ends
   * without an exception. An archive that cannot do so keeps the default, which is {@link #open}.
   */
  default Content openDamaged() throws ArchiveException {
    return open();
  }
}
