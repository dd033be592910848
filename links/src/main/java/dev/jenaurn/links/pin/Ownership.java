package dev.jenaurn.links.pin;

import static dev.jenaurn.links.pin.Column.NONE;

import java.util.BitSet;
import java.util.function.IntBinaryOperator;

/** Which nodes lead to which, so that values can be handed on. */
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

  /**
   * Gives each node that has no value that of its nearest owner that has one.
   *
   * @param choice picks one of two values that are equally near
   */
  void inherit(Column values, IntBinaryOperator choice) {
    inherit(values, choice, new BitSet());
  }

  /** The same, for all nodes but some. */
  void inherit(Column values, IntBinaryOperator choice, BitSet except) {
    Column queue = new Column();
    for (int node = 0; node < values.size(); node++) {
      if (values.get(node) != NONE && firstEntry.get(node) != NONE) {
        queue.add(node);
      }
    }
    Column rounds = new Column();
    for (int i = 0; i < queue.size(); i++) {
      int owner = queue.get(i);
      int round = Math.max(0, rounds.get(owner)) + 1;
      for (int entry = firstEntry.get(owner); entry != NONE; entry = nextEntry.get(entry)) {
        int part = partOfEntry.get(entry);
        if (values.get(part) == NONE && !except.get(part)) {
          values.set(part, values.get(owner));
          rounds.set(part, round);
          queue.add(part);
        } else if (rounds.get(part) == round) {
          values.set(part, choice.applyAsInt(values.get(part), values.get(owner)));
        }
      }
    }
  }
}
