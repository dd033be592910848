package dev.jenaurn.archive;

import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.internal.url.UrlMatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What one look-up has met so far, across all the URLs that redirects led it to. */
final class LookupLog {
  private final List<Archive> archives;
  private final List<ArchiveException> failures = new ArrayList<>();
  private final Set<String> passedOver = new LinkedHashSet<>();
  private final Set<List<String>> down = new HashSet<>();
  private final Map<Capture, Probe> probes = new HashMap<>();

  /** For each URL that was seen to redirect, the digests of those replies. */
  private final Map<String, Set<String>> redirecting = new HashMap<>();

  private long expires;
  private int opened;

  LookupLog(List<Archive> archives, long expires) {
    this.archives = new ArrayList<>(archives);
    this.expires = expires;
  }

  /** The archives that have not failed in this look-up. */
  List<Archive> archives() {
    return archives;
  }

  List<ArchiveException> failures() {
    return List.copyOf(failures);
  }

  /** Notes that an archive gave no listing. It is not asked again. */
  void failed(Archive archive, ArchiveException failure) {
    failures.add(failure);
    archives.remove(archive);
  }

  /**
   * Notes that a capture did not open. Unless the fault is the capture's own, no other is tried
   * from its server. An aggregator's other servers still are.
   */
  void failed(Capture capture, ArchiveException failure) {
    failures.add(failure);
    if (failure.reason() != Reason.DAMAGED) {
      down.add(List.of(capture.archive(), server(capture)));
    }
  }

  boolean isDown(Capture capture) {
    return !down.isEmpty() && down.contains(List.of(capture.archive(), server(capture)));
  }

  /** The host and port in a capture's location; empty if it has none. */
  static String server(Capture capture) {
    String[] parts = capture.location().orElse("").split("/", 4);
    return parts.length > 2 ? parts[2] : "";
  }

  void failed(ArchiveException failure) {
    failures.add(failure);
  }

  List<String> passedOver() {
    return List.copyOf(passedOver);
  }

  void passOver(Capture capture, String why) {
    passedOver.add(Messages.of(capture) + ", " + why);
  }

  long expires() {
    return expires;
  }

  void expireBy(long time) {
    if (time - expires < 0) {
      expires = time;
    }
  }

  int opened() {
    return opened;
  }

  Probe probe(ArchiveRequests sources, Archive archive, Capture capture)
      throws ArchiveException, InterruptedException {
    Probe probe = probes.get(capture);
    if (probe == null) {
      opened++;
      probe = sources.probe(archive, capture);
      probes.put(probe.capture(), probe);
    }
    return probe;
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
