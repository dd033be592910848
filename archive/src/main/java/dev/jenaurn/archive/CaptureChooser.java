package dev.jenaurn.archive;

import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.ArchiveRequests.Listed;
import dev.jenaurn.archive.Rule.Span;
import dev.jenaurn.archive.internal.url.UrlMatch;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the capture of one URL across all archives. It lists a few captures on each side of the
 * instant, tries them in the order of the rule, and lists more when those are used up.
 */
final class CaptureChooser {
  /** The most captures that one look-up opens. */
  static final int MAX_OPENED = 50;

  /** The most captures on each side of the instant that one look-up lists. */
  static final int MAX_LISTED = 4096;

  private static final int FIRST_LISTED = 4;

  private record Candidate(Archive archive, int rank, Capture capture) {}

  private final ArchiveRequests sources;
  private final LookupLog trail;
  private final UrlMatch url;
  private final Span span;
  private final @Nullable String namedArchive;
  private final Set<Candidate> served = new HashSet<>();
  private final Set<Capture> rejected = new HashSet<>();
  private final Set<Capture> unplayable = new HashSet<>();
  private final List<Candidate> listed = new ArrayList<>();

  /** The times of the outermost captures of listings that go on. */
  private final List<Instant> edges = new ArrayList<>();

  private boolean hasEarlier;

  /**
   * @param namedArchive the archive's domain when a PWID names the capture, which is then taken
   *     whatever its status
   */
  CaptureChooser(
      ArchiveRequests sources,
      LookupLog trail,
      UrlMatch url,
      Span span,
      @Nullable String namedArchive) {
    this.sources = sources;
    this.trail = trail;
    this.url = url;
    this.span = span;
    this.namedArchive = namedArchive;
  }

  /** Content, a redirect to follow, or proof that the resource was gone; empty if none fits. */
  Optional<Probe> choose() throws InterruptedException {
    int count = FIRST_LISTED;
    PriorityQueue<Candidate> queue = list(count);
    while (true) {
      Candidate best = queue.poll();
      if (mayHideBetterThan(best)) {
        if (count >= MAX_LISTED) {
          return giveUp(MAX_LISTED + " captures next to the instant");
        }
        count = Math.min(count * 8, MAX_LISTED);
        queue = list(count);
      } else if (best == null) {
        return Optional.empty();
      } else if (!trail.isDown(best.capture())) {
        if (trail.opened() >= MAX_OPENED && !isSkipped(best.capture())) {
          return giveUp(MAX_OPENED + " captures that were opened");
        }
        Probe probe = tryOut(best, queue);
        if (probe != null) {
          return Optional.of(probe);
        }
      }
    }
  }

  /** The captures met that were not found wanting, oldest first. */
  List<Capture> standing() {
    return witnesses().stream().filter(capture -> !unplayable.contains(capture)).toList();
  }

  /** With those that could not be played, whose digests still tell what the site then said. */
  List<Capture> witnesses() {
    return listed.stream()
        .map(Candidate::capture)
        .filter(capture -> !rejected.contains(capture) || unplayable.contains(capture))
        .filter(capture -> !Statuses.isListedAsYielding(capture))
        .sorted(Comparator.comparing(Capture::time))
        .toList();
  }

  /** Whether an archive may have captures that are older than all in {@link #standing}. */
  boolean hasEarlier() {
    return hasEarlier;
  }

  private PriorityQueue<Candidate> list(int count) throws InterruptedException {
    listed.clear();
    edges.clear();
    hasEarlier = false;
    int rank = 0;
    for (Listed result : sources.list(trail.archives(), url, span.instant(), count)) {
      try {
        add(result.archive(), rank++, result.listing().get().trim(span.instant(), count));
        trail.expireBy(result.expires());
      } catch (ArchiveException e) {
        trail.failed(result.archive(), e);
      }
    }
    listed.addAll(served);
    PriorityQueue<Candidate> queue = new PriorityQueue<>(order());
    for (Candidate candidate : listed) {
      if (span.admits(candidate.capture().time()) && !rejected.contains(candidate.capture())) {
        queue.add(candidate);
      }
    }
    return queue;
  }

  private void add(Archive archive, int rank, Listing listing) {
    List<Capture> captures = listing.captures();
    captures.forEach(capture -> listed.add(new Candidate(archive, rank, capture)));
    int upTo = listing.countUpTo(span.instant());
    hasEarlier |= listing.hasEarlier();
    if (listing.hasEarlier() && upTo > 0) {
      edges.add(captures.get(0).time());
    }
    if (listing.hasLater() && upTo < captures.size()) {
      edges.add(captures.get(captures.size() - 1).time());
    }
  }

  private boolean mayHideBetterThan(@Nullable Candidate best) {
    for (Instant edge : edges) {
      if (span.admits(edge) && (best == null || span.compare(edge, best.capture().time()) < 0)) {
        return true;
      }
    }
    return false;
  }

  /** Of captures with one time, that of the very URL wins, then the one that is easiest to read. */
  private Comparator<Candidate> order() {
    Comparator<Candidate> byTime = Comparator.comparing(c -> c.capture().time(), span);
    Comparator<Candidate> byUrl = Comparator.comparing(c -> !url.isSame(c.capture().url()));
    Comparator<Candidate> first =
        namedArchive == null
            ? byTime.thenComparing(byUrl)
            : byUrl.thenComparing(c -> !isInNamedArchive(c.capture())).thenComparing(byTime);
    return first
        .thenComparing(c -> !c.capture().isReadable())
        .thenComparing(c -> c.archive().isRemote())
        .thenComparingInt(Candidate::rank);
  }

  private boolean isInNamedArchive(Capture capture) {
    return ("." + LookupLog.server(capture)).endsWith("." + namedArchive);
  }

  /** Whether the listing alone shows that a capture will not do. */
  private boolean isSkipped(Capture capture) {
    return (namedArchive == null && Statuses.isListedAsYielding(capture))
        || trail.isKnownRedirect(capture);
  }

  private @Nullable Probe tryOut(Candidate candidate, PriorityQueue<Candidate> queue)
      throws InterruptedException {
    Capture capture = candidate.capture();
    if (isSkipped(capture)) {
      return Statuses.isListedAsYielding(capture)
          ? passOver(capture, "an archived " + capture.status().orElseThrow())
          : reject(capture);
    }
    Probe probe;
    try {
      probe = trail.probe(sources, candidate.archive(), capture);
    } catch (ArchiveException e) {
      trail.failed(capture, e);
      unplayable.add(capture);
      return reject(capture);
    }
    Capture real = probe.capture();
    if (!url.test(real.url()) || !real.time().equals(capture.time())) {
      Candidate other = new Candidate(candidate.archive(), candidate.rank(), real);
      if (url.test(real.url()) && served.add(other)) {
        listed.add(other);
        if (span.admits(real.time())) {
          queue.add(other);
        }
      }
      unplayable.add(capture);
      return passOver(capture, "which is replayed as " + Messages.of(real));
    }
    if (probe.redirect().isPresent()) {
      return isWorthFollowing(real, probe.redirect().get()) ? probe : reject(capture);
    }
    int status = probe.status();
    boolean tells = Statuses.isContent(status) || Statuses.isGone(status) || namedArchive != null;
    return tells ? probe : passOver(capture, "an archived " + status);
  }

  /**
   * A second redirect from one URL would only go round again. And one between two other spellings
   * of the URL, such as from http to https, leads to the captures that are in hand already.
   */
  private boolean isWorthFollowing(Capture redirect, String target) {
    return trail.redirected(redirect) && (url.isSame(redirect.url()) || !url.test(target));
  }

  private @Nullable Probe passOver(Capture capture, String why) {
    trail.passOver(capture, why);
    return reject(capture);
  }

  private @Nullable Probe reject(Capture capture) {
    rejected.add(capture);
    return null;
  }

  private Optional<Probe> giveUp(String tried) {
    String message = "none of the " + tried + " holds " + url.url() + ", and no more are tried";
    trail.failed(new ArchiveException(listed.get(0).archive().name(), Reason.FAILED, message));
    return Optional.empty();
  }
}
