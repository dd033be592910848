package dev.jenaurn.archive.internal.remote;

import dev.jenaurn.archive.ArchiveException;
import dev.jenaurn.archive.ArchiveException.Reason;
import dev.jenaurn.archive.Capture;
import dev.jenaurn.archive.Listing;
import dev.jenaurn.archive.internal.remote.TimeGate.Sighting;
import dev.jenaurn.archive.internal.url.UrlMatch;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Lists mementos through a TimeGate that has no TimeMap, which RFC 7089 allows. It steps from the
 * gate's choice to its neighbours, by {@code prev} and {@code next} links where there are any.
 */
final class TimeGateWalk {
  static final int MAX_QUESTIONS = 200;

  private static final Instant BEFORE_THE_WEB = Instant.parse("1990-01-01T00:00:00Z");

  /** A gate that picks the latest earlier memento hides one that is just after the instant. */
  private static final int JUST_AFTER_SECONDS = 60;

  private enum Way {
    BACK(-1, "prev", "first"),
    FORTH(1, "next", "last");

    private final int sign;
    private final String next;
    private final String end;

    Way(int sign, String next, String end) {
      this.sign = sign;
      this.next = next;
      this.end = end;
    }

    boolean isBeyond(Instant time, Instant from) {
      return time.compareTo(from) * sign > 0;
    }
  }

  private final TimeGate gate;
  private final UrlMatch url;
  private final Instant instant;
  private final TreeMap<Instant, Capture> found = new TreeMap<>();
  private int questions;

  TimeGateWalk(TimeGate gate, Instant instant) {
    this.gate = gate;
    this.url = gate.url();
    this.instant = instant;
  }

  /**
   * Each step costs requests, so at a depth of one only the way back is walked.
   *
   * @param start the gate's answer for the instant
   * @param depth how many mementos are wanted on each side
   */
  Listing from(Sighting start, int depth) throws ArchiveException {
    if (start.memento() == null) {
      // A gate should give its first memento for an earlier date, but some answer 404.
      return new Listing(List.of(), false, true);
    }
    note(start);
    Sighting back = start;
    while (back != null && found.headMap(instant, true).size() < depth) {
      back = note(step(back, Way.BACK));
    }
    Sighting forth = isEnd(start, Way.FORTH) ? null : start;
    if (forth != null && depth == 1 && found.higherKey(instant) == null) {
      RemoteCapture next = start.neighbours().get(Way.FORTH.next);
      note(next != null ? alone(next) : ask(instant.plusSeconds(JUST_AFTER_SECONDS)));
    }
    while (forth != null && depth > 1 && found.tailMap(instant, false).size() < depth) {
      forth = note(step(forth, Way.FORTH));
    }
    return new Listing(
        List.copyOf(found.values()), back != null && !isEnd(back, Way.BACK), forth != null);
  }

  /** The neighbour of a memento, or null if it has none that way. */
  private @Nullable Sighting step(Sighting from, Way way) throws ArchiveException {
    if (isEnd(from, way)) {
      return null;
    }
    RemoteCapture linked = from.neighbours().get(way.next);
    if (linked == null || !way.isBeyond(linked.time(), time(from))) {
      return search(time(from), way);
    }
    Sighting next = ask(linked.time());
    return next.memento() != null && time(next).equals(linked.time()) ? next : alone(linked);
  }

  /**
   * If the gate still gives the same memento for a date that is some way off, there is none within
   * twice that distance. So the distance can be doubled without passing one by.
   */
  private @Nullable Sighting search(Instant from, Way way) throws ArchiveException {
    Instant end = way == Way.BACK ? BEFORE_THE_WEB : Instant.now();
    long asked = Math.abs(instant.getEpochSecond() - from.getEpochSecond());
    long seconds = way.isBeyond(instant, from) ? Math.max(1, 2 * asked) : 1;
    for (Instant time = from; way.isBeyond(end, time); seconds *= 2) {
      time = from.plusSeconds(way.sign * seconds);
      Sighting sighting = ask(time);
      if (sighting.memento() == null) {
        return null;
      }
      if (way.isBeyond(time(sighting), from)) {
        return sighting;
      }
    }
    return null;
  }

  private Sighting ask(Instant time) throws ArchiveException {
    if (++questions > MAX_QUESTIONS) {
      String problem = " has no TimeMap, and " + MAX_QUESTIONS + " requests did not list enough";
      throw gate.replayer().http().failure(Reason.FAILED, gate.address() + problem);
    }
    return gate.ask(time, false);
  }

  private @Nullable Sighting note(@Nullable Sighting sighting) {
    RemoteCapture memento = sighting == null ? null : sighting.memento();
    if (memento != null && url.test(memento.url())) {
      found.put(memento.time(), memento);
    }
    return sighting;
  }

  private static boolean isEnd(Sighting sighting, Way way) {
    RemoteCapture end = sighting.neighbours().get(way.end);
    return end != null && !way.isBeyond(end.time(), time(sighting));
  }

  private static Sighting alone(RemoteCapture memento) {
    return new Sighting(memento, Map.of(), List.of());
  }

  private static Instant time(Sighting sighting) {
    return Objects.requireNonNull(sighting.memento()).time();
  }
}
