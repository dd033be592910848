package dev.jenaurn.archive;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * A store of captures. An archive only lists and opens them; the resolver chooses among them.
 *
 * <p>Implementations are safe for use by many threads, and stop when the calling thread is
 * interrupted. URLs are passed in normal form and without a fragment.
 */
public interface Archive extends AutoCloseable {
  /** How answers, logs and metrics refer to this archive. It never holds a credential. */
  String name();

  /** Whether a look-up uses the network. */
  boolean isRemote();

  /**
   * Every capture of a URL, oldest first. Captures of look-alike URLs may be among them, as index
   * keys merge such URLs; the resolver leaves those out.
   *
   * @return an empty list only when the archive answered that it has none
   */
  List<Capture> captures(String url) throws ArchiveException;

  /**
   * The part of {@link #captures} that is next to an instant, oldest first: of the captures that
   * count for this URL, at least the last {@code count} up to the instant and the first {@code
   * count} after it, as far as there are that many.
   */
  default List<Capture> capturesAround(String url, Instant instant, int count)
      throws ArchiveException {
    return captures(url);
  }

  /**
   * What the resolver asks for: the captures next to an instant, and whether there are more. An
   * archive for which each request is dear overrides this, as a listing that is known to be whole
   * is used again for other instants.
   */
  default Listing list(String url, Instant instant, int count) throws ArchiveException {
    return Listing.around(Listing.of(url, capturesAround(url, instant, count)), instant, count);
  }

  /**
   * What the resolver asks for first: the same, but one capture on each side will do if more would
   * cost another request. It asks again if these do not settle the matter.
   */
  default Listing listBriefly(String url, Instant instant, int count) throws ArchiveException {
    return list(url, instant, count);
  }

  /** What the resolver asks for a history: {@link #captures}, and any gaps in them. */
  default Listing list(String url) throws ArchiveException {
    return Listing.whole(Listing.of(url, captures(url)));
  }

  /**
   * What this archive's answers are filed under by {@link Resolver#withDiskCache}. It must differ
   * between archives that could answer differently, as under another authorization, and is stored
   * only as a hash. Empty, as by default, keeps the archive out of that cache.
   */
  default Optional<String> cacheKey() {
    return Optional.empty();
  }

  /**
   * Tells this archive which others a resolver asks beside it. Local archives use that to find the
   * original of a revisit record in one another.
   */
  default void askedAlongWith(List<Archive> others) {}

  /**
   * A number that grows whenever this archive notices that its captures have changed, which makes
   * the resolver drop the answers that it has cached. It is asked before every answer, so it must
   * be cheap. An archive that cannot tell keeps the default, and its answers expire with time.
   */
  default long generation() {
    return 0;
  }

  @Override
  default void close() {}
}
