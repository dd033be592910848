package dev.jenaurn.archive;

import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Rule.Span;
import dev.jenaurn.archive.internal.url.UrlMatch;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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

  /** How many it asks for at first, when fewer will do too. */
  static final int FIRST_LISTED = 4;

  /** Captures this close are one visit of a crawler, in which the very URL has the say. */
  private static final Duration ONE_VISIT = Duration.ofHours(1);

  private record Candidate(Archive archive, int rank, Capture capture) {}

  private final LookupLog log;
  private final UrlMatch url;
  private final Span span;
  private final @Nullable String namedArchive;
  private final Set<Candidate> servedUnasked = new HashSet<>();
  private final Set<Capture> rejected = new HashSet<>();
  private final List<Candidate> listed = new ArrayList<>();
  private final List<Listing.Gap> gaps = new ArrayList<>();

  /** The times of the outermost captures of listings that go on. */
  private final List<Instant> edges = new ArrayList<>();

  private boolean hasEarlier;
  private boolean metUnusable;

  /**
   * @param namedArchive the archive's domain when a PWID names the capture, which is then taken
   *     whatever its status
   */
  CaptureChooser(LookupLog log, UrlMatch url, Span span, @Nullable String namedArchive) {
    this.log = log;
    this.url = url;
    this.span = span;
    this.namedArchive = namedArchive;
  }

  /** Content, a redirect to follow, or proof that the resource was gone; empty if none fits. */
  Optional<Probe> choose() throws InterruptedException {
    Optional<Probe> chosen = search();
    Instant from = chosen.map(probe -> probe.capture().time()).orElse(span.from());
    Instant until = chosen.map(probe -> span.lastAsNearAs(from)).orElse(span.until());
    for (Listing.Gap gap : gaps) {
      if (!gap.until().isBefore(from) && !gap.from().isAfter(until)) {
        log.failed(gap.cause());
        metUnusable = true;
      }
    }
    return chosen;
  }

  /** Whether the captures on both sides of the instant show that the chosen one held there. */
  boolean isBracketed(Probe chosen) {
    return !metUnusable && Evidence.isBracketed(chosen, standing(), span.instant());
  }

  /** The listed captures that were not found wanting, oldest first. */
  List<Capture> standing() {
    return listed.stream()
        .map(Candidate::capture)
        .filter(capture -> !rejected.contains(capture) && !Statuses.isListedAsYielding(capture))
        .sorted(Comparator.comparing(Capture::time))
        .toList();
  }

  /** Whether an archive may have captures that are older than all in {@link #standing}. */
  boolean hasEarlier() {
    return hasEarlier;
  }

  private Optional<Probe> search() throws InterruptedException {
    int count = FIRST_LISTED;
    List<Candidate> queue = list(count);
    while (true) {
      Candidate best = queue.isEmpty() ? null : first(queue);
      boolean mayHideBetter = mayHideBetterThan(best);
      if (count < MAX_LISTED && (mayHideBetter || mayHideVeryUrlBeside(best))) {
        count = Math.min(count * 8, MAX_LISTED);
        queue = list(count);
        continue;
      }
      if (mayHideBetter) {
        return giveUp(MAX_LISTED + " captures next to the instant");
      } else if (best == null) {
        return Optional.empty();
      }
      queue.remove(best);
      if (log.isDown(best.capture()) || isRuledOutByListing(best.capture())) {
        continue;
      } else if (log.opened() >= MAX_OPENED) {
        return giveUp(MAX_OPENED + " captures that were opened");
      }
      Optional<Probe> probe = tryOut(best, queue);
      if (probe.isPresent()) {
        return probe;
      }
      rejected.add(best.capture());
    }
  }

  /** Lists afresh, and gives the captures that are still to be tried, in the order of the rule. */
  private List<Candidate> list(int count) throws InterruptedException {
    listed.clear();
    edges.clear();
    gaps.clear();
    hasEarlier = false;
    int rank = 0;
    for (Map.Entry<Archive, Listing> each : log.list(url, span.instant(), count).entrySet()) {
      add(each.getKey(), rank++, each.getValue());
    }
    listed.addAll(servedUnasked);
    return listed.stream()
        .filter(c -> span.admits(c.capture().time()) && !rejected.contains(c.capture()))
        .sorted(order())
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private void add(Archive archive, int rank, Listing listing) {
    List<Capture> captures = listing.captures();
    captures.forEach(capture -> listed.add(new Candidate(archive, rank, capture)));
    gaps.addAll(listing.gaps());
    int upTo = listing.countUpTo(span.instant());
    hasEarlier |= listing.hasEarlier();
    if (listing.hasEarlier() && upTo > 0) {
      edges.add(captures.get(0).time());
    }
    if (listing.hasLater() && upTo < captures.size()) {
      edges.add(captures.get(captures.size() - 1).time());
    }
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

  /**
   * The head of the queue, unless that is another spelling and the very URL said something else in
   * the same visit. Sites often answer their other spellings with a redirect or a 404.
   */
  private Candidate first(List<Candidate> queue) {
    Candidate head = queue.get(0);
    if (!isOtherSpelling(head.capture())) {
      return head;
    }
    return queue.stream()
        .filter(c -> isOneVisit(c.capture().time(), head.capture().time()))
        .filter(c -> url.isSame(c.capture().url()) && !Statuses.isListedAsYielding(c.capture()))
        .findFirst()
        .filter(very -> !Evidence.areListedAlike(very.capture(), head.capture()))
        .orElse(head);
  }

  private boolean isOtherSpelling(Capture capture) {
    return !url.isSame(capture.url()) && !Statuses.isListedAsYielding(capture);
  }

  private static boolean isOneVisit(Instant one, Instant other) {
    return Math.abs(one.getEpochSecond() - other.getEpochSecond()) <= ONE_VISIT.toSeconds();
  }

  private boolean mayHideBetterThan(@Nullable Candidate best) {
    return edges.stream()
        .filter(span::admits)
        .anyMatch(edge -> best == null || span.compare(edge, best.capture().time()) < 0);
  }

  private boolean mayHideVeryUrlBeside(@Nullable Candidate best) {
    return best != null
        && isOtherSpelling(best.capture())
        && edges.stream().anyMatch(e -> span.admits(e) && isOneVisit(e, best.capture().time()));
  }

  private boolean isInNamedArchive(Capture capture) {
    return ("." + LookupLog.server(capture)).endsWith("." + namedArchive);
  }

  private boolean isRuledOutByListing(Capture capture) {
    if (namedArchive == null && Statuses.isListedAsYielding(capture)) {
      log.passOver(capture, Statuses.describe(capture.status().orElseThrow()));
    } else if (!log.isKnownRedirect(capture)) {
      return false;
    }
    rejected.add(capture);
    return true;
  }

  private Optional<Probe> tryOut(Candidate candidate, List<Candidate> queue)
      throws InterruptedException {
    Capture capture = candidate.capture();
    Optional<Probe> opened = log.open(candidate.archive(), capture);
    metUnusable |= opened.map(Probe::isDamaged).orElse(true);
    if (opened.isEmpty()) {
      return opened;
    }
    Probe probe = opened.get();
    if (!standsFor(probe.capture(), capture)) {
      noteReplacement(candidate, probe.capture(), queue);
      return Optional.empty();
    } else if (!probe.isCapture()) {
      log.passOver(capture, "which is not the reply to a GET");
      return Optional.empty();
    } else if (probe.redirect().isPresent()) {
      return opened.filter(redirect -> isWorthFollowing(probe.capture(), probe.redirect().get()));
    } else if (namedArchive == null && !probe.tellsOfResource()) {
      log.passOver(capture, Statuses.describe(probe.status()));
      return Optional.empty();
    }
    return opened;
  }

  /**
   * Whether what an archive served is what it listed. An index may spell the URL in another way
   * than the replay, but a twin that is listed in its own right, with other content, is not it.
   */
  private boolean standsFor(Capture served, Capture asked) {
    if (!url.test(served.url()) || !served.time().equals(asked.time())) {
      return false;
    }
    UrlMatch twin = UrlMatch.of(served.url());
    return twin.isSame(asked.url())
        || listed.stream()
            .map(Candidate::capture)
            .filter(other -> other.time().equals(asked.time()) && twin.isSame(other.url()))
            .allMatch(other -> Evidence.areListedAlike(other, asked));
  }

  /** The listed capture cannot be had. The one served in its place is judged by its own date. */
  private void noteReplacement(Candidate asked, Capture served, List<Candidate> queue) {
    String problem = Messages.of(asked.capture()) + " is replayed as " + Messages.of(served);
    log.failed(new ArchiveException(asked.capture().archive(), Reason.DAMAGED, problem));
    metUnusable = true;
    Candidate other = new Candidate(asked.archive(), asked.rank(), served);
    if (url.test(served.url()) && servedUnasked.add(other)) {
      listed.add(other);
      if (span.admits(served.time())) {
        queue.add(other);
        queue.sort(order());
      }
    }
  }

  /**
   * A second redirect from one URL would only go round again. And one between two other spellings
   * of the URL, such as from http to https, leads to the captures that are in hand already.
   */
  private boolean isWorthFollowing(Capture redirect, String target) {
    return log.redirected(redirect) && (url.isSame(redirect.url()) || !url.test(target));
  }

  private Optional<Probe> giveUp(String tried) {
    String message = "none of the " + tried + " holds " + url.url() + ", and no more are tried";
    log.failed(new ArchiveException(listed.get(0).archive().name(), Reason.FAILED, message));
    return Optional.empty();
  }
}
