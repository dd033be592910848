package dev.jenaurn.archive;

import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.ArchiveRequests.Listed;
import dev.jenaurn.archive.internal.url.UrlMatch;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What one look-up has asked and met so far, across all the URLs that redirects led it to. */
final class LookupLog {
  /** pywb stalls on a record that is cut off. More stalls than this are the server's own. */
  private static final int STALLS_ALLOWED = 2;

  private final ArchiveRequests requests;
  private final List<Archive> archives;
  private final boolean acceptsDamaged;
  private final List<ArchiveException> failures = new ArrayList<>();
  private final Set<String> passedOver = new LinkedHashSet<>();
  private final Map<Capture, Probe> probes = new HashMap<>();
  private final Map<Capture, Probe.Opener> openers = new HashMap<>();
  private final List<Listed> listings = new ArrayList<>();

  /** For each archive and server, how near it is to being given up. */
  private final Map<List<String>, Integer> strikes = new HashMap<>();

  /** For each URL that was seen to redirect, the digests of those replies. */
  private final Map<String, Set<String>> redirecting = new HashMap<>();

  private int opened;

  LookupLog(ArchiveRequests requests, List<Archive> archives, boolean acceptsDamaged) {
    this.requests = requests;
    this.archives = new ArrayList<>(archives);
    this.acceptsDamaged = acceptsDamaged;
  }

  /** Each archive's captures next to an instant. One that fails is noted and not asked again. */
  Map<Archive, Listing> list(UrlMatch url, Instant instant, int count) throws InterruptedException {
    Map<Archive, Listing> answered = new LinkedHashMap<>();
    for (Listed result :
        requests.list(archives, url, instant, count, count <= CaptureChooser.FIRST_LISTED)) {
      try {
        answered.put(result.query().archive(), result.listing().get().trim(instant, count));
        listings.add(result);
      } catch (ArchiveException e) {
        failures.add(e);
        archives.remove(result.query().archive());
      }
    }
    return answered;
  }

  /** Opens a capture. Empty, with the failure noted, if it is of no use. */
  Optional<Probe> open(Archive archive, Capture capture) throws InterruptedException {
    Probe probe = probes.get(capture);
    // One that was served in another's place has not been checked against its own digest.
    if (probe != null && (capture.digest().isEmpty() || probe.capture().digest().isPresent())) {
      return Optional.of(probe);
    }
    opened++;
    try {
      probe = requests.probe(archive, capture, acceptsDamaged);
      openers.put(probe.capture(), opener(requests, archive, capture));
    } catch (ArchiveException e) {
      return afterFailure(archive, capture, e);
    }
    probes.put(probe.capture(), probe);
    return Optional.of(probe);
  }

  /** Opens again what a probe showed, under the key that the disk cache knows it by. */
  Probe.Opener opener(Probe probe) {
    return openers.getOrDefault(probe.capture(), probe.capture()::open);
  }

  /** Static, as an answer outlives its look-up and must not hold on to it. */
  private static Probe.Opener opener(ArchiveRequests requests, Archive archive, Capture listed) {
    return () -> requests.open(archive, listed);
  }

  private Optional<Probe> afterFailure(Archive archive, Capture capture, ArchiveException failure)
      throws InterruptedException {
    boolean isOwnFault = failure.reason() == Reason.DAMAGED || failure.reason() == Reason.TIMEOUT;
    if (isOwnFault && Statuses.isGone(capture.status().orElse(200))) {
      // The status is all that is wanted of it.
      return Optional.of(Probe.unopened(capture));
    }
    failures.add(failure);
    if (failure.reason() != Reason.DAMAGED) {
      List<String> server = List.of(capture.archive(), server(capture));
      strikes.merge(server, isOwnFault ? 1 : STALLS_ALLOWED + 1, Integer::sum);
    }
    return acceptsDamaged && isOwnFault ? requests.salvage(archive, capture) : Optional.empty();
  }

  /** Whether the capture's server has failed. An aggregator's other servers are still tried. */
  boolean isDown(Capture capture) {
    return !strikes.isEmpty()
        && strikes.getOrDefault(List.of(capture.archive(), server(capture)), 0) > STALLS_ALLOWED;
  }

  /** The host and port in a capture's location; empty if it has none. */
  static String server(Capture capture) {
    String[] parts = capture.location().orElse("").split("/", 4);
    return parts.length > 2 ? parts[2] : "";
  }

  int opened() {
    return opened;
  }

  /** The listings that the look-up rests on. */
  List<Listed> listings() {
    return listings;
  }

  List<ArchiveException> failures() {
    return List.copyOf(failures);
  }

  void failed(ArchiveException failure) {
    if (!failures.contains(failure)) {
      failures.add(failure);
    }
  }

  List<String> passedOver() {
    return List.copyOf(passedOver);
  }

  void passOver(Capture capture, String why) {
    passedOver.add(Messages.of(capture) + ", " + why);
  }

  /** Notes a redirect, and says whether it is the first from its URL. */
  boolean redirected(Capture capture) {
    String url = UrlMatch.normalize(capture.url());
    boolean first = !redirecting.containsKey(url);
    Set<String> digests = redirecting.computeIfAbsent(url, unused -> new HashSet<>());
    capture.digest().ifPresent(digests::add);
    return first;
  }

  /** Whether the listing shows one more redirect, or a revisit of one, from a URL already tried. */
  boolean isKnownRedirect(Capture capture) {
    Set<String> digests =
        redirecting.isEmpty() ? null : redirecting.get(UrlMatch.normalize(capture.url()));
    if (digests == null) {
      return false;
    }
    return capture.status().isPresent()
        ? Statuses.isListedAsRedirect(capture)
        : capture.digest().filter(digests::contains).isPresent();
  }
}
