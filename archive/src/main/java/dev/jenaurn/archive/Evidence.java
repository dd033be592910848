package dev.jenaurn.archive;

import dev.jenaurn.archive.internal.body.Digests;
import dev.jenaurn.archive.internal.url.UrlMatch;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** What the captures around a chosen one say about the instant between them. */
final class Evidence {
  private Evidence() {}

  /**
   * Whether the nearest capture on each side of the instant has the chosen one's digest.
   *
   * @param captures oldest first, without archived errors
   */
  static boolean isBracketed(Probe chosen, List<Capture> captures, Instant instant) {
    UrlMatch url = UrlMatch.of(chosen.capture().url());
    Optional<String> digest = digest(chosen.capture(), url, captures);
    if (digest.isEmpty()) {
      return false;
    }
    List<Capture> witnesses =
        captures.stream().filter(capture -> !isDetour(capture, url, captures)).toList();
    int after = Listing.whole(witnesses).countUpTo(instant);
    return after > 0
        && after < witnesses.size()
        && agrees(witnesses, witnesses.get(after - 1).time(), digest.get(), chosen.status())
        && agrees(witnesses, witnesses.get(after).time(), digest.get(), chosen.status());
  }

  /** Whether the listings show that two captures hold the same reply. */
  static boolean areListedAlike(Capture one, Capture other) {
    Optional<String> digest = one.digest().flatMap(Digests::normalize);
    boolean sameStatus =
        one.status().isEmpty() || other.status().isEmpty() || one.status().equals(other.status());
    // Redirects to different places have one digest, that of an empty body.
    return sameStatus
        && digest.isPresent()
        && digest.equals(other.digest().flatMap(Digests::normalize))
        && !Statuses.isListedAsRedirect(one)
        && !Statuses.isListedAsRedirect(other);
  }

  /** Another archive may list the same capture with the digest that this one lacks. */
  private static Optional<String> digest(Capture chosen, UrlMatch url, List<Capture> captures) {
    return chosen
        .digest()
        .flatMap(Digests::normalize)
        .or(
            () ->
                captures.stream()
                    .filter(twin -> twin.time().equals(chosen.time()) && url.isSame(twin.url()))
                    .flatMap(twin -> twin.digest().flatMap(Digests::normalize).stream())
                    .findFirst());
  }

  /**
   * Crawls of a site are strewn with redirects from its other spellings, and with revisits of
   * those, which are listed without a status. They say nothing of the content.
   */
  private static boolean isDetour(Capture capture, UrlMatch url, List<Capture> captures) {
    boolean redirect =
        capture.status().isPresent()
            ? Statuses.isListedAsRedirect(capture)
            : capture.digest().isPresent()
                && captures.stream()
                    .anyMatch(
                        other ->
                            Statuses.isListedAsRedirect(other)
                                && other.digest().equals(capture.digest()));
    return redirect && !url.isSame(capture.url());
  }

  /** The status counts too: an empty page and an empty 404 have one digest. */
  private static boolean agrees(List<Capture> captures, Instant time, String digest, int status) {
    return captures.stream()
        .filter(capture -> capture.time().equals(time))
        .filter(capture -> capture.status().orElse(status) / 100 == status / 100)
        .anyMatch(
            capture ->
                capture.digest().flatMap(Digests::normalize).filter(digest::equals).isPresent());
  }
}
