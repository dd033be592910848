package dev.jenaurn.links.capture;

import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.name.Duri;
import java.nio.file.Path;
import java.time.Instant;

/** What became of one URL that was to be captured. */
public sealed interface CaptureOutcome {
  /** The URL as it was given. */
  String url();

  /**
   * The page is safely on disk.
   *
   * @param time the date of its records
   * @param finalUrl the URL at the end of any redirects
   * @param isRevisit whether the body was unchanged, so that the record refers to an earlier one
   * @param file the WARC file that holds it
   */
  record Stored(String url, Instant time, String finalUrl, boolean isRevisit, Path file)
      implements CaptureOutcome {
    /** The dated name that resolves to this capture. */
    public Duri name() {
      return Duri.of(url, time);
    }
  }

  /**
   * A public archive has captured the page. It may take hours to list the capture.
   *
   * @param time the date that the archive gave its capture
   * @param finalUrl the URL at the end of any redirects
   * @param location where the archive replays the capture
   * @param isNew false if it made none, as it has one of a short while before the time
   */
  record Submitted(String url, Instant time, String finalUrl, String location, boolean isNew)
      implements CaptureOutcome {
    /** A capture that is new. */
    public Submitted(String url, Instant time, String finalUrl, String location) {
      this(url, time, finalUrl, location, true);
    }

    /** The dated name that resolves to this capture. */
    public Duri name() {
      return Duri.of(url, time);
    }
  }

  /**
   * There is no page to store, and asking again will not help: the site answered with a status such
   * as 404, the redirects lead nowhere, or the URL is not one that is fetched.
   */
  record Refused(String url, String problem) implements CaptureOutcome {}

  /** The page could not be had this time. */
  record Failed(String url, Cause cause, String problem) implements CaptureOutcome {}

  /** Why a capture failed. */
  enum Cause {
    /** The site could not be reached, was busy, or sent a 5xx or a broken reply. */
    SITE,
    /** The page took longer than {@link ArchiveOptions#timeout}. */
    TIMEOUT,
    /** The body is over {@link ArchiveOptions#maxBodyBytes}. */
    TOO_LARGE
  }
}
