package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.internal.format.Link;
import dev.jenaurn.archive.internal.http.ArchiveClient;
import dev.jenaurn.archive.internal.http.ArchiveReply;
import dev.jenaurn.archive.internal.http.Transport.Deadline;
import dev.jenaurn.archive.internal.url.UrlMatch;
import dev.jenaurn.internal.notation.HttpDates;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/** The TimeGate of one URL, for the time of one listing. It negotiates by 302 or by 200. */
record TimeGate(Replayer replayer, String address, UrlMatch url, Deadline deadline) {
  private static final List<String> NEIGHBOURS =
      List.of("first", "prev", "next", "last", "memento");

  /** Servers cannot read a date whose year has other than four digits. */
  private static final Instant FIRST_DATE = Instant.parse("1000-01-01T00:00:00Z");

  private static final Instant LAST_DATE = Instant.parse("9999-12-31T23:59:59Z");

  /** A memento that is later than this is not read in the hope that it will be chosen. */
  private static final int LIKELY_SECONDS = 60;

  /**
   * What one negotiation showed.
   *
   * @param memento the gate's own choice; null if it has none, or was not followed that far
   * @param neighbours the mementos that were linked, by relations such as {@code prev}
   */
  record Sighting(
      @Nullable RemoteCapture memento,
      Map<String, RemoteCapture> neighbours,
      List<TimeMap.Page> timeMaps) {
    /** The latest time at which the gate has shown a memento to be. */
    Instant latest() {
      return Stream.concat(Stream.ofNullable(memento), neighbours.values().stream())
          .map(RemoteCapture::time)
          .max(Comparator.naturalOrder())
          .orElse(Instant.MIN);
    }
  }

  /**
   * Asks for a date.
   *
   * @param forTimeMap whether to stop at the first reply that links a TimeMap
   */
  Sighting ask(Instant time, boolean forTimeMap) throws ArchiveException {
    ArchiveClient http = replayer.http();
    Map<String, String> accept =
        Map.of(
            "Accept-Datetime", HttpDates.format(ObjectUtils.median(FIRST_DATE, time, LAST_DATE)));
    Map<String, RemoteCapture> neighbours = new HashMap<>();
    String next = address;
    for (int hops = 0; hops <= ArchiveClient.MAX_REDIRECTS; hops++) {
      try (ArchiveReply reply = http.get(next, accept, deadline)) {
        List<Link> links = reply.links();
        List<TimeMap.Page> timeMaps = forTimeMap ? timeMaps(reply, links) : List.of();

        addNeighbours(reply, links, neighbours);
        if (reply.isMemento()) {
          return new Sighting(memento(reply, time), neighbours, timeMaps);
        }
        Optional<String> target = reply.redirect();
        if (target.isEmpty() && (reply.status() != 404 || reply.isWithheld())) {
          if (timeMaps.isEmpty() || reply.isWithheld()) {
            throw reply.refusal("a memento");
          }
        }
        if (target.isEmpty() || !timeMaps.isEmpty()) {
          target
              .flatMap(at -> TimeMap.memento(replayer, reply, Link.of(at, "memento"), url))
              // Some gates redirect to the very time asked for, whether it has a memento or not.
              .filter(chosen -> chosen.time().getEpochSecond() != time.getEpochSecond())
              .ifPresent(chosen -> neighbours.putIfAbsent("memento", chosen));
          return new Sighting(null, neighbours, timeMaps);
        }
        if (!http.allows(target.get())) {
          return new Sighting(elsewhere(reply, links, target.get()), neighbours, timeMaps);
        }
        next = target.get();
      }
    }
    throw http.tooManyRedirects(address);
  }

  private RemoteCapture memento(ArchiveReply reply, Instant asked) throws ArchiveException {
    RemoteCapture memento = replayer.served(reply, url);
    if (!Replayer.isPywb(reply) && !memento.time().isAfter(asked.plusSeconds(LIKELY_SECONDS))) {
      replayer.keep(reply, memento);
    }
    return memento;
  }

  /** A memento that may not be read is known by its link, or by the time in its address. */
  private RemoteCapture elsewhere(ArchiveReply reply, List<Link> links, String target)
      throws ArchiveException {
    Optional<RemoteCapture> memento =
        links.stream()
            .filter(link -> reply.resolve(link.target()).filter(target::equals).isPresent())
            .flatMap(link -> TimeMap.memento(replayer, reply, link, url).stream())
            .findFirst()
            .or(() -> TimeMap.memento(replayer, reply, Link.of(target, "memento"), url));
    if (memento.isEmpty()) {
      String problem = " redirects to " + target + ", whose host is not among the allowed hosts";
      throw replayer.http().failure(Reason.FAILED, reply.address() + problem);
    }
    return memento.get();
  }

  private List<TimeMap.Page> timeMaps(ArchiveReply reply, List<Link> links) {
    return links.stream()
        .flatMap(link -> TimeMap.Page.of(reply, link).stream())
        .filter(page -> replayer.http().allows(page.address()))
        .toList();
  }

  private void addNeighbours(
      ArchiveReply reply, List<Link> links, Map<String, RemoteCapture> neighbours) {
    for (Link link : links) {
      for (String relation : NEIGHBOURS) {
        if (link.hasRel(relation)) {
          TimeMap.memento(replayer, reply, link, url).ifPresent(m -> neighbours.put(relation, m));
        }
      }
    }
  }
}
