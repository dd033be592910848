package dev.jenaurn.sparql.internal.plan;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.UnaryOperator;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIter1;
import org.apache.jena.sparql.engine.main.QC;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a part of a plan that starts to run when the first is asked for. Jena builds its
 * iterators under a lock that keeps a timeout from firing, and in 5.6.0 its hash join throws if it
 * is closed unread.
 */
final class LazyRows extends QueryIter1 {
  private static final long MOST_TEXT_AHEAD = 1 << 20;

  private final UnaryOperator<QueryIterator> start;
  private final Deque<Binding> ahead = new ArrayDeque<>();
  private volatile @Nullable QueryIterator rows;

  /** The rows that {@code start} makes of the input. */
  LazyRows(QueryIterator input, UnaryOperator<QueryIterator> start, ExecutionContext execution) {
    super(input, execution);
    this.start = start;
  }

  static LazyRows of(Op op, QueryIterator input, ExecutionContext execution) {
    return new LazyRows(input, rows -> QC.execute(op, rows, execution), execution);
  }

  /** Whether at most so many rows are left, without much text. It reads ahead to find out. */
  boolean endsWithin(int count) {
    LongTexts texts = new LongTexts(getExecContext());
    long bytes = 0;
    while (ahead.size() <= count && bytes < MOST_TEXT_AHEAD && rows().hasNext()) {
      ahead.add(rows().next());
      // A few rows are not worth reading their terms from disk.
      bytes += ahead.size() > 16 ? texts.weigh(ahead.getLast()) : 0;
    }
    return ahead.size() <= count && !rows().hasNext();
  }

  /** The next row, which stays to be taken. There must be one. */
  Binding peek() {
    if (ahead.isEmpty()) {
      ahead.add(rows().next());
    }
    return ahead.element();
  }

  private QueryIterator rows() {
    QueryIterator started = rows;
    if (started == null) {
      started = start.apply(getInput());
      rows = started;
    }
    return started;
  }

  @Override
  protected boolean hasNextBinding() {
    return !ahead.isEmpty() || rows().hasNext();
  }

  @Override
  protected Binding moveToNextBinding() {
    return ahead.isEmpty() ? rows().next() : ahead.remove();
  }

  @Override
  protected void requestSubCancel() {
    performRequestCancel(rows);
  }

  @Override
  protected void closeSubIterator() {
    performClose(rows);
    ahead.clear();
  }
}
