package dev.jenaurn.archive.internal.remote;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The seconds for which an index has not yet shown that we have all its rows. */
final class UnreadTime {
  private final NavigableMap<Long, Seconds> byFirst =
      new TreeMap<>(Map.of(Seconds.ALL.first(), Seconds.ALL));

  /** Takes the seconds from one to another out. There are none if the two are out of order. */
  void remove(long first, long last) {
    for (Seconds gap; first <= last && (gap = latestUpTo(last)) != null && gap.last() >= first; ) {
      Seconds whole = Objects.requireNonNull(byFirst.remove(gap.first()));
      add(whole.first(), first - 1);
      add(last + 1, whole.last());
    }
  }

  private void add(long first, long last) {
    if (first <= last) {
      byFirst.put(first, new Seconds(first, last));
    }
  }

  /** The last unread range, as far as it is not after a second. */
  @Nullable Seconds latestUpTo(long second) {
    Map.Entry<Long, Seconds> gap = byFirst.floorEntry(second);
    return gap == null ? null : new Seconds(gap.getKey(), Math.min(gap.getValue().last(), second));
  }

  /** The first unread range that reaches past a second, whole. */
  @Nullable Seconds firstBeyond(long second) {
    return byFirst.values().stream().filter(gap -> gap.last() > second).findFirst().orElse(null);
  }

  /** How many seconds are unread. */
  long size() {
    return byFirst.values().stream().mapToLong(gap -> gap.last() - gap.first() + 1).sum();
  }
}
