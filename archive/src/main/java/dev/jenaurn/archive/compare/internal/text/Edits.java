package dev.jenaurn.archive.compare.internal.text;

import com.github.difflib.DiffUtils;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The edits that turn one list of paragraphs or words into another. */
public final class Edits {
  /** Myers' algorithm takes the square of the items that differ. */
  private static final int MOST_ITEMS = 6000;

  /** A stretch of the first list that gives way to one of the second. Either may be empty. */
  public record Edit(int removedFrom, int removedTo, int addedFrom, int addedTo) {}

  private Edits() {}

  /** The edits in order. Very long lists are first cut at an item that both have once. */
  public static List<Edit> between(List<String> before, List<String> after) {
    List<Edit> edits = new ArrayList<>();
    add(before, after, new Edit(0, before.size(), 0, after.size()), edits);
    return edits;
  }

  private static void add(List<String> before, List<String> after, Edit range, List<Edit> edits) {
    List<String> removed = before.subList(range.removedFrom(), range.removedTo());
    List<String> added = after.subList(range.addedFrom(), range.addedTo());
    if (removed.equals(added)) {
      return;
    } else if (removed.size() + added.size() <= MOST_ITEMS) {
      for (AbstractDelta<String> delta :
          DiffUtils.diff(removed, added, new MyersDiffWithLinearSpace<String>()).getDeltas()) {
        int from = range.removedFrom() + delta.getSource().getPosition();
        int to = range.addedFrom() + delta.getTarget().getPosition();
        join(
            new Edit(from, from + delta.getSource().size(), to, to + delta.getTarget().size()),
            edits);
      }
      return;
    }
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, added.size())
        .forEach(i -> places.merge(added.get(i), i, (one, other) -> -1));
    for (int i = removed.size() / 2; i < removed.size() * 3 / 4; i++) {
      int place = places.getOrDefault(removed.get(i), -1);
      if (place >= 0) {
        int cut = range.removedFrom() + i;
        add(
            before,
            after,
            new Edit(range.removedFrom(), cut, range.addedFrom(), range.addedFrom() + place),
            edits);
        add(
            before,
            after,
            new Edit(cut + 1, range.removedTo(), range.addedFrom() + place + 1, range.addedTo()),
            edits);
        return;
      }
    }
    join(range, edits);
  }

  /** The library gives a removal and the addition in its place as two edits. */
  private static void join(Edit edit, List<Edit> edits) {
    Edit last = edits.isEmpty() ? null : edits.get(edits.size() - 1);
    if (last != null
        && last.removedTo() == edit.removedFrom()
        && last.addedTo() == edit.addedFrom()) {
      edits.set(
          edits.size() - 1,
          new Edit(last.removedFrom(), edit.removedTo(), last.addedFrom(), edit.addedTo()));
    } else {
      edits.add(edit);
    }
  }
}
