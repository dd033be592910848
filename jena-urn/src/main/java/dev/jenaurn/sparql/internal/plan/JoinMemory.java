package dev.jenaurn.sparql.internal.plan;

import dev.jenaurn.internal.notation.SizeSetting;
import dev.jenaurn.sparql.JoinTooLargeException;
import dev.jenaurn.sparql.UrnSettings;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.binding.Binding;

/**
 * An estimate of the heap that one join's rows take. It refuses the join well before the heap is
 * full, when the garbage collector would hold up every other request.
 */
final class JoinMemory {
  /** The joins that hold much. They share one heap, whichever datasets they run on. */
  private static final Set<JoinMemory> LARGE = Collections.newSetFromMap(new WeakHashMap<>());

  private static final long BYTES_BETWEEN_CHECKS = 1 << 20;

  // A row of TDB2's takes about this much with its place in the table. Other stores' take less.
  private static final int BYTES_PER_ROW = 250;
  private static final int BYTES_PER_VARIABLE = 80;

  private final LongTexts texts;
  private final long limit;
  private long held;
  private volatile long reported;

  JoinMemory(ExecutionContext execution) {
    limit =
        SizeSetting.in(execution.getContext(), UrnSettings.MAX_JOIN_BYTES)
            .orElse(Runtime.getRuntime().maxMemory() / 3);
    texts = new LongTexts(execution);
  }

  /**
   * Counts a row that is kept under a key or more.
   *
   * @throws JoinTooLargeException if that is one too many
   */
  void hold(Binding row, List<Object> keys) {
    held += BYTES_PER_ROW + (long) BYTES_PER_VARIABLE * row.size() + texts.weigh(row);
    for (Object key : keys) {
      held += key instanceof String text ? text.length() : 0;
    }
    if (held > limit) {
      throw refusal("A join on names needs", "Narrow the query, set urn:index,", false);
    }
    if (held - reported > BYTES_BETWEEN_CHECKS && report() > limit) {
      throw refusal("The joins on names that are running need", "Try again later,", true);
    }
  }

  /** Makes this join's share known, and returns the sum of all. */
  private long report() {
    synchronized (LARGE) {
      reported = held;
      LARGE.add(this);
      return LARGE.stream().mapToLong(join -> join.reported).sum();
    }
  }

  void release() {
    if (reported > 0) {
      synchronized (LARGE) {
        LARGE.remove(this);
      }
    }
  }

  private JoinTooLargeException refusal(String who, String advice, boolean temporary) {
    release();
    return new JoinTooLargeException(
        String.format(
            Locale.ROOT,
            "%s more than the limit of %,d bytes of memory. %s or raise urn:maxJoinBytes, which is"
                + " a third of the heap by default.",
            who,
            limit,
            advice),
        temporary);
  }
}
