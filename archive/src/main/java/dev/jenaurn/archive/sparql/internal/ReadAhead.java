package dev.jenaurn.archive.sparql.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIter1;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.jspecify.annotations.Nullable;

/** Passes rows on in their order, having started the look-ups of those that follow. */
final class ReadAhead extends QueryIter1 {
  private static final int MAX_STARTED = 2 * LookupThreads.THREADS;
  private static final int MAX_ROWS = 4096;

  private record Row(Binding binding, boolean startedWork) {}

  private final UpcomingLookup need;
  private final ArchiveSession session;
  private final Deque<Row> rows = new ArrayDeque<>();
  private int started;
  private @Nullable QueryFailure failure;

  private ReadAhead(QueryIterator input, UpcomingLookup need, ExecutionContext execution) {
    super(input, execution);
    this.need = need;
    this.session = ArchiveSession.of(execution.getContext());
  }

  static QueryIterator over(QueryIterator input, UpcomingLookup need, ExecutionContext execution) {
    return ArchiveSession.isOpenIn(execution.getContext()) && !need.argument().isConstant()
        ? new ReadAhead(input, need, execution)
        : input;
  }

  @Override
  protected boolean hasNextBinding() {
    try {
      // Reads ahead only while rows start look-ups, so that an ordinary SERVICE over HTTP
      // still gets its rows lazily.
      while (failure == null
          && (rows.isEmpty() || (started > 0 && started < MAX_STARTED && rows.size() < MAX_ROWS))
          && getInput().hasNext()) {
        rows.add(start(getInput().next()));
      }
    } catch (QueryCancelledException e) {
      // The failure is kept until its row is reached, which with a LIMIT may be never.
      failure = QueryFailure.behind(e);
    }
    if (rows.isEmpty() && failure != null) {
      throw failure;
    }
    return !rows.isEmpty();
  }

  private Row start(Binding binding) {
    boolean work;
    try {
      work =
          session.prefetch(need.kind(), need.argument().eval(binding, getExecContext()).asNode());
    } catch (ExprEvalException noName) {
      work = false;
    }
    started += work ? 1 : 0;
    return new Row(binding, work);
  }

  @Override
  protected Binding moveToNextBinding() {
    Row row = rows.remove();
    started -= row.startedWork() ? 1 : 0;
    return row.binding();
  }

  @Override
  protected void requestSubCancel() {}

  @Override
  protected void closeSubIterator() {
    rows.clear();
  }
}
