package dev.jenaurn.links.pin;

import static dev.jenaurn.links.pin.Column.NONE;

/** Which nodes are parts of which: a blank node of its subject, a distribution of its dataset. */
final class Ownership {
  // The parts of each owner form a linked list of entries.
  private final Column firstEntry = new Column();
  private final Column nextEntry = new Column();
  private final Column partOfEntry = new Column();

  void add(int owner, int part) {
    nextEntry.add(firstEntry.get(owner));
    firstEntry.set(owner, partOfEntry.size());
    partOfEntry.add(part);
  }

  /** Gives each node that has no value that of its nearest owner that has one. */
  void inherit(Column values) {
    Column queue = new Column();
    for (int node = 0; node < values.size(); node++) {
      if (values.get(node) != NONE && firstEntry.get(node) != NONE) {
        queue.add(node);
      }
    }
    for (int i = 0; i < queue.size(); i++) {
      int owner = queue.get(i);
      for (int entry = firstEntry.get(owner); entry != NONE; entry = nextEntry.get(entry)) {
        int part = partOfEntry.get(entry);
        if (values.get(part) == NONE) {
          values.set(part, values.get(owner));
          queue.add(part);
        }
      }
    }
  }
}
