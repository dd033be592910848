package dev.jenaurn.links.pin;

import static dev.jenaurn.links.pin.Column.NONE;

import java.time.Instant;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** The statements that an earlier run has added, by which pinning again changes nothing. */
final class EarlierPins {
  /** In the place of an owner, stands for the {@code urn:pinned} statements of a link. */
  private static final int PINNED = -2;

  /** Keys of a graph, an owner and a URL. */
  private final Numbering keys = new Numbering();

  private final Column latestTimes = new Column();
  private final Numbering times = new Numbering();

  /** The URLs that have a name which some node references. */
  private final BitSet referenced = new BitSet();

  /** Notes {@code link urn:pinned name}. */
  void addPinned(int graph, int link, Instant time) {
    put(keys.add(graph, PINNED, link), time);
  }

  /** Notes {@code owner dct:references name}, where the name is of this URL. */
  void addReference(int graph, int owner, int url, Instant time) {
    put(keys.add(graph, owner, url), time);
    referenced.set(url);
  }

  /** The latest wins, as a name is added to another only for a later capture. */
  private void put(int key, Instant time) {
    if (time(key).filter(time::isBefore).isEmpty()) {
      latestTimes.set(key, times.add(time.toString()));
    }
  }

  private Optional<Instant> time(int key) {
    int number = latestTimes.get(key);
    return number == NONE ? Optional.empty() : Optional.of(Instant.parse(times.text(number)));
  }

  boolean isReferenced(int url) {
    return referenced.get(url);
  }

  /** The instant of the name that a link has for one of these owners, or for all. */
  Optional<Instant> find(int graph, int link, int url, int... owners) {
    Optional<Instant> forAll = time(keys.find(graph, PINNED, link));
    if (forAll.isEmpty() || !isReferenced(url) || owners[0] == NONE) {
      return forAll;
    }
    return IntStream.of(owners)
        .mapToObj(owner -> time(keys.find(graph, owner, url)))
        .flatMap(Optional::stream)
        .findFirst();
  }
}
