package dev.jenaurn.sparql.internal.plan;

import dev.jenaurn.name.Namespaces;
import dev.jenaurn.sparql.UrnSettings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.jena.graph.Node;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.iterator.QueryIter1;
import org.apache.jena.sparql.engine.iterator.QueryIterSingleton;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprException;
import org.apache.jena.sparql.expr.NodeValue;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link KeyJoin}, with no knowledge of how large its sides are.
 *
 * <p>Left rows wait while the right side is read into a table at a matching pace. If the right side
 * ends first, the rest of the left streams past the table. If the left ends first, only the right
 * rows that it seeks are kept from then on. So memory follows the smaller side.
 *
 * <p>A left row that binds a variable of the right side is <i>fed</i> to it, as in Jena's own plan,
 * since an index may then do far better than a table of everything. The table grows only as such
 * runs prove wasteful, and takes over once it is complete.
 */
final class KeyJoinIterator extends QueryIter1 {
  private static final int READ_PER_LEFT_ROW = 2;
  private static final int READ_PER_WASTED_ROW = 4;
  private static final int WASTE_ALLOWED_PER_LEFT_ROW = 16;

  private record LeftRow(Binding binding, List<Object> keys) {}

  private final KeyJoin join;
  private final Namespaces namespaces;
  private final JoinMemory memory;

  private final List<Var> seenByRight;
  private final Set<Var> comparable;
  private final boolean substitutes;
  private final Deque<LeftRow> waiting = new ArrayDeque<>();
  private final Deque<Binding> ready = new ArrayDeque<>();
  private volatile boolean cancelled;
  private volatile RightSideTable right;

  private long longestRun;

  KeyJoinIterator(KeyJoin join, QueryIterator left, ExecutionContext execution) {
    super(left, execution);
    this.join = join;
    namespaces = UrnSettings.namespaces(execution.getContext());
    Set<Var> variables = UsedVariables.of(join.condition.right()).variables();
    Op alone = join.right;
    if (alone instanceof OpJoin unfed && Stage.isUnit(unfed.getLeft())) {
      // Jena gives the second operand of a join no input.
      alone = unfed.getRight();
      comparable = Set.of();
      substitutes = false;
    } else {
      variables.addAll(UsedVariables.of(alone).variables());
      comparable = UsedVariables.boundFirst(alone);
      substitutes = join.kind == KeyJoin.Kind.OPTIONAL;
    }
    seenByRight = List.copyOf(variables);
    memory = new JoinMemory(execution);
    right = new RightSideTable(alone, this::storedKeys, memory, execution);
  }

  @Override
  protected boolean hasNextBinding() {
    while (ready.isEmpty()) {
      checkCancelled();
      if (right.isComplete() && !waiting.isEmpty()) {
        LeftRow row = waiting.remove();
        probe(row.binding(), right.get(row.keys()));
      } else if (getInput().hasNext()) {
        take(getInput().next());
      } else if (!waiting.isEmpty()) {
        Set<Object> sought = new HashSet<>();
        waiting.forEach(row -> sought.addAll(row.keys()));
        right.finish(sought::contains);
      } else {
        return false;
      }
    }
    return true;
  }

  @Override
  protected Binding moveToNextBinding() {
    return ready.remove();
  }

  private void take(Binding row) {
    List<Var> shared = sharedBy(row);
    if (shared.isEmpty()) {
      if (!right.isBegun()) {
        right = join.kept.orElse(right, join.condition.right(), getExecContext());
      }
      List<Object> keys = soughtKeys(row);
      if (!right.isComplete()) {
        memory.hold(row, keys);
      }
      waiting.add(new LeftRow(row, keys));
      right.read(READ_PER_LEFT_ROW);
      return;
    }
    boolean tableWouldDo = comparable.containsAll(shared);
    if (tableWouldDo && !right.isComplete() && feed(row, true)) {
      return;
    }
    if (tableWouldDo) {
      List<Binding> candidates = right.get(soughtKeys(row));
      if (candidates.size() <= longestRun && !differInSpellingOnly(row, candidates, shared)) {
        probe(row, candidates);
        return;
      }
    }
    feed(row, false);
  }

  private List<Var> sharedBy(Binding row) {
    List<Var> shared = new ArrayList<>();
    for (Var variable : seenByRight) {
      if (row.contains(variable)) {
        shared.add(variable);
      }
    }
    return shared;
  }

  /**
   * Whether a candidate has a literal of the same value in another spelling, such as 01 for 1. Some
   * graphs match those and some do not, so only the graph can decide.
   */
  private static boolean differInSpellingOnly(
      Binding row, List<Binding> candidates, List<Var> shared) {
    for (Var variable : shared) {
      Node value = row.get(variable);
      if (value.isLiteral()
          && candidates.stream()
              .map(candidate -> candidate.get(variable))
              .anyMatch(
                  other ->
                      other.isLiteral()
                          && !value.equals(other)
                          && value.getLiteral().sameValueAs(other.getLiteral()))) {
        return true;
      }
    }
    return false;
  }

  private void probe(Binding row, List<Binding> candidates) {
    for (Binding candidate : candidates) {
      checkCancelled();
      Binding merged = merge(row, candidate);
      if (merged != null
          && satisfies(merged, join.condition.keys().areProof())
          && isEnough(merged)) {
        break;
      }
    }
    conclude(row);
  }

  /**
   * Null if the rows disagree. Unlike {@code Algebra.merge} it asks for no value that only the left
   * row has, each of which TDB2 would read from disk.
   */
  private static @Nullable Binding merge(Binding left, Binding right) {
    BindingBuilder merged = Binding.builder(left);
    for (Iterator<Var> variables = right.vars(); variables.hasNext(); ) {
      Var variable = variables.next();
      Node known = left.get(variable);
      Node value = right.get(variable);
      if (known == null && value != null) {
        merged.add(variable, value);
      } else if (value != null && !value.equals(known)) {
        return null;
      }
    }
    return merged.build();
  }

  /**
   * Runs the right side for one left row. Returns false, with no results, if the table became
   * complete meanwhile and should be used instead.
   */
  private boolean feed(Binding row, boolean fillTable) {
    ExecutionContext execution = getExecContext();
    Op op = substitutes ? QC.substitute(join.right, row) : join.right;
    QueryIterator run = QC.execute(op, QueryIterSingleton.create(row, execution), execution);
    try {
      long wasted = 0;
      while (run.hasNext()) {
        Binding merged = run.next();
        if (satisfies(merged, false)) {
          if (isEnough(merged)) {
            break;
          }
        } else if (++wasted > WASTE_ALLOWED_PER_LEFT_ROW && fillTable) {
          longestRun = Math.max(longestRun, wasted + ready.size());
          right.read(READ_PER_WASTED_ROW);
          if (right.isComplete()) {
            ready.clear();
            return false;
          }
        }
      }
    } finally {
      run.close();
    }
    conclude(row);
    return true;
  }

  /** Notes a match of the current left row, and tells whether more would make no difference. */
  private boolean isEnough(Binding match) {
    ready.add(match);
    return join.kind == KeyJoin.Kind.EXISTS || join.kind == KeyJoin.Kind.NOT_EXISTS;
  }

  /**
   * Turns the matches of one left row, which {@code ready} holds, into the results that the kind of
   * join asks for.
   */
  private void conclude(Binding row) {
    boolean matched = !ready.isEmpty();
    if (join.kind == KeyJoin.Kind.EXISTS || join.kind == KeyJoin.Kind.NOT_EXISTS) {
      ready.clear();
    }
    if (join.kind != KeyJoin.Kind.JOIN && matched == (join.kind == KeyJoin.Kind.EXISTS)) {
      ready.add(row);
    }
  }

  private boolean satisfies(Binding merged, boolean conditionIsProven) {
    try {
      if (!conditionIsProven && !join.condition.expr().isSatisfied(merged, getExecContext())) {
        return false;
      }
      for (Expr other : join.others) {
        if (!other.isSatisfied(merged, getExecContext())) {
          return false;
        }
      }
      return true;
    } catch (ExprException asInAFilter) {
      return false;
    }
  }

  private List<Object> soughtKeys(Binding row) {
    NodeValue value = valueOf(join.condition.left(), row);
    return value == null ? List.of() : join.condition.keys().sought(value, namespaces);
  }

  private List<Object> storedKeys(Binding row) {
    NodeValue value = valueOf(join.condition.right(), row);
    return value == null ? List.of() : join.condition.keys().stored(value, namespaces);
  }

  private @Nullable NodeValue valueOf(Expr expr, Binding row) {
    try {
      return expr.eval(row, getExecContext());
    } catch (ExprException matchesNothing) {
      return null;
    }
  }

  private void checkCancelled() {
    AtomicBoolean signal = getExecContext().getCancelSignal();
    if (cancelled || (signal != null && signal.get())) {
      throw new QueryCancelledException();
    }
  }

  @Override
  protected void requestSubCancel() {
    cancelled = true;
    right.cancel();
  }

  @Override
  protected void closeSubIterator() {
    memory.release();
    right.close();
    waiting.clear();
    ready.clear();
  }
}
