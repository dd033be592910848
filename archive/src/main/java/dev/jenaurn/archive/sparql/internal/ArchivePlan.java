package dev.jenaurn.archive.sparql.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.apache.jena.atlas.io.IndentedWriter;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.engine.Plan;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIteratorBase;
import org.apache.jena.sparql.serializer.SerializationContext;
import org.jspecify.annotations.Nullable;

/**
 * The plan of a query that uses archives, and its rows. Planning waits until the first row is asked
 * for: Jena runs part of a query while it plans, under a lock that keeps the timeout from firing.
 */
final class ArchivePlan extends QueryIteratorBase implements Plan {
  private final Supplier<Plan> planner;
  private final ArchiveSession session;
  private final Deque<Binding> held = new ArrayDeque<>();
  private final int rowsToHold;
  private @Nullable Plan plan;
  private volatile @Nullable QueryIterator rows;

  /** A plan that gives no row until it has {@code rowsToHold} of them, or all. */
  ArchivePlan(Supplier<Plan> planner, ArchiveSession session, int rowsToHold) {
    this.rowsToHold = rowsToHold;
    this.planner = planner;
    this.session = session;
  }

  @Override
  public Op getOp() {
    return unmasking(() -> plan().getOp());
  }

  @Override
  public QueryIterator iterator() {
    return this;
  }

  @Override
  protected boolean hasNextBinding() {
    return unmasking(
        () -> {
          QueryIterator rest = rows();
          return !held.isEmpty() || rest.hasNext();
        });
  }

  @Override
  protected Binding moveToNextBinding() {
    return held.isEmpty() ? unmasking(() -> rows().next()) : held.remove();
  }

  private Plan plan() {
    if (plan == null) {
      plan = planner.get();
    }
    return plan;
  }

  private QueryIterator rows() {
    if (rows == null) {
      QueryIterator all = plan().iterator();
      rows = all;
      while (held.size() < rowsToHold && all.hasNext()) {
        held.add(all.next());
      }
    }
    return rows;
  }

  private <T> T unmasking(Supplier<T> step) {
    try {
      return step.get();
    } catch (RuntimeException e) {
      session.close();
      held.clear();
      throw e instanceof QueryCancelledException cancelled
          ? QueryFailure.behind(cancelled).unmasked()
          : e;
    }
  }

  @Override
  protected void requestCancel() {
    session.close();
    QueryIterator running = rows;
    if (running != null) {
      running.cancel();
    }
  }

  @Override
  protected void closeIterator() {
    session.close();
    if (rows != null) {
      rows.close();
    }
    if (plan != null) {
      plan.close();
    }
  }

  @Override
  public void output(IndentedWriter out) {
    getOp().output(out);
  }

  @Override
  public void output(IndentedWriter out, SerializationContext context) {
    getOp().output(out, context);
  }
}
