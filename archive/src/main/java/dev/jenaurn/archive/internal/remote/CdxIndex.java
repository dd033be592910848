package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.internal.remote.CdxReader.Page;
import dev.jenaurn.archive.internal.url.UrlMatch;

/** The two queries of a CDX server, and what its pages can be trusted to show. */
interface CdxIndex {
  /** Which end of a range a page is wanted from. */
  enum Direction {
    FORWARD,
    BACKWARD;

    Direction opposite() {
      return this == FORWARD ? BACKWARD : FORWARD;
    }
  }

  /** Up to {@code limit} rows from one end of a range of seconds, or from just outside it. */
  Page page(UrlMatch url, Direction direction, Seconds range, int limit) throws ArchiveException;

  /**
   * True for the Wayback Machine. It reads only forward, and gives up without a word after 150,000
   * rows, so its "last rows" may be years too early. But it does tell when a forward page is cut.
   *
   * <p>False for pywb and OutbackCDX, which read from either end and never tell of a cut. pywb's
   * {@code query_limit} and OutbackCDX's {@code -r} cut every page, and pywb takes embargoed rows
   * out of a page after filling it.
   */
  boolean readsOnlyForward();

  ArchiveException failure(Reason reason, String message);
}
