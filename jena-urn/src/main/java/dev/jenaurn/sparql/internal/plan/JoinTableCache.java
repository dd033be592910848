package dev.jenaurn.sparql.internal.plan;

import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.jena.graph.Graph;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.NamedGraph;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.expr.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the table of a join that is run again and again, as Jena runs the inside of an OPTIONAL, a
 * UNION, an EXISTS or a subquery for each outer row. Copies of one join share an instance.
 */
final class JoinTableCache {
  /**
   * How many runs come before the table is kept. Until then each run stores only the rows that it
   * needs, which takes less memory.
   */
  private static final int RUNS_WITHOUT = 2;

  /** All that the rows of a table depend on. Each execution of a query has its own signal. */
  private record Source(
      Op op, Expr key, AtomicBoolean signal, DatasetGraph dataset, @Nullable Object graph) {}

  private @Nullable Source source;
  private @Nullable RightSideTable table;
  private int runs;

  /** The complete table of earlier runs if they had the same right side; else the one given. */
  synchronized RightSideTable orElse(RightSideTable unread, Expr key, ExecutionContext execution) {
    AtomicBoolean signal = execution.getCancelSignal();
    if (signal == null) {
      return unread;
    }
    // A dataset may make a new view of a graph each time that it is asked.
    Graph active = execution.getActiveGraph();
    Object graph = active instanceof NamedGraph named ? named.getGraphName() : active;
    Source now = new Source(unread.op(), key, signal, execution.getDataset(), graph);
    if (!now.equals(source)) {
      source = now;
      table = null;
      runs = 0;
    }
    if (table == null && ++runs > RUNS_WITHOUT) {
      unread.finish(any -> true);
      table = unread;
    }
    return table == null ? unread : table;
  }
}
