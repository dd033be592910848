package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.Archive;
import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveOptions;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Listing;
import dev.jenaurn.archive.internal.http.ArchiveClient;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;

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

  /** The connection to the archive. */
  ArchiveClient http();

  @Override
  default String name() {
    return http().archive();
  }

  @Override
  default Optional<String> cacheKey() {
    ArchiveOptions options = http().options();
    return Optional.of(
        List.of(
                name(),
                options.authorization(),
                new TreeSet<>(options.allowedHosts()),
                options.maxBodyBytes())
            .toString());
  }

  @Override
  Listing list(String url) throws ArchiveException;

  @Override
  default List<Capture> captures(String url) throws ArchiveException {
    return list(url).captures();
  }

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

  /** What is wrong with a listing that is longer than {@link #MAX_CAPTURES}. */
  static String tooMany(String url) {
    return "it lists more than " + MAX_CAPTURES + " captures for " + url;
  }
}
