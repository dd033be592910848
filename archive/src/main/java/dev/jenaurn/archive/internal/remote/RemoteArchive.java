package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Listing;
import dev.jenaurn.archive.internal.http.ArchiveClient;
import java.time.Instant;
import java.util.List;

/**
 * An archive for which each request is dear. It says when a listing is whole, so that the resolver
 * can use it for other instants too.
 */
public interface RemoteArchive extends Archive {
  /** The most captures in one URL's history. A name still resolves among more. */
  int MAX_CAPTURES = 100_000;

  /** The most characters that are held of one listing, whose rows can each be very long. */
  int MAX_CHARACTERS = 32 << 20;

  /** The most pages that are read of one listing. */
  int MAX_PAGES = 1000;

  /** The captures that count for a URL, reaching {@code count} to each side where that is cheap. */
  @Override
  Listing list(String url, Instant instant, int count) throws ArchiveException;

  @Override
  default List<Capture> capturesAround(String url, Instant instant, int count)
      throws ArchiveException {
    return list(url, instant, count).captures();
  }

  @Override
  default boolean isRemote() {
    return true;
  }

  /** The failure for a listing that is longer than {@link #MAX_CAPTURES}. */
  static ArchiveException tooMany(ArchiveClient http, String url) {
    return http.failure(
        Reason.TOO_LARGE, "it lists more than " + MAX_CAPTURES + " captures for " + url);
  }
}
