package dev.jenaurn.name;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Collects the flaws of one name: the first of each kind, and no more than a reader can use. */
final class Flaws {
  private static final int MOST = 16;

  private List<Flaw> found = List.of();

  void add(int index, String message) {
    if (found.isEmpty()) {
      found = new ArrayList<>();
    }
    for (Flaw flaw : found) {
      if (flaw.message().equals(message)) {
        return;
      }
    }
    if (found.size() < MOST) {
      found.add(new Flaw(index, message));
    }
  }

  void addIllegal(int index, int character, String place) {
    if (found.size() < MOST) {
      add(
          index,
          character == '%'
              ? "'%' is not followed by two hex digits " + place
              : Chars.show(character) + " must be escaped " + place);
    }
  }

  /** Takes over the flaws of a text that was derived from the name, at their places in the name. */
  void addAll(Flaws derived, IntUnaryOperator place) {
    for (Flaw flaw : derived.found) {
      add(place.applyAsInt(flaw.index()), flaw.message());
    }
  }

  boolean isEmpty() {
    return found.isEmpty();
  }

  /** The flaws in the order of their places. */
  List<Flaw> toList() {
    return found.isEmpty()
        ? List.of()
        : found.stream().sorted(Comparator.comparingInt(Flaw::index)).toList();
  }
}
