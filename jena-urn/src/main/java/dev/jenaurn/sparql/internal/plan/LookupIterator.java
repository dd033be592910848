package dev.jenaurn.sparql.internal.plan;

import dev.jenaurn.index.internal.Spellings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.rdf.model.impl.Util;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.iterator.QueryIter1;
import org.apache.jena.sparql.engine.iterator.QueryIterFilterExpr;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprException;
import org.apache.jena.sparql.expr.NodeValue;
import org.jspecify.annotations.Nullable;

/**
 * Runs a join by giving its right side each spelling of each left row's name. At the first row that
 * cannot be looked up, it leaves the rest to a scan.
 */
final class LookupIterator extends QueryIter1 {
  /** How many look-ups share one run of the right side, which costs more than any one of them. */
  private static final int BATCH = 64;

  /** Past so many look-ups, a hash table is quicker. That never happens with TDB2's term ids. */
  private static final int MOST_BY_TERM = 10_000;

  private final KeyJoin join;
  private final LazyRows left;
  private final Op byName;
  private final Spellings index;
  private final UnaryOperator<QueryIterator> scan;
  private final @Nullable Var leftName;
  private final @Nullable Var rightName;
  private final Set<Var> substituted;
  private volatile @Nullable QueryIterator run;
  private int lookupsByTerm;

  /**
   * Joins the left rows.
   *
   * @param byName the right side in its {@link LookupOrder}
   * @param scan joins left rows without the index
   */
  LookupIterator(
      KeyJoin join,
      LazyRows left,
      Op byName,
      Spellings index,
      UnaryOperator<QueryIterator> scan,
      ExecutionContext execution) {
    super(left, execution);
    this.join = join;
    this.left = left;
    this.byName = byName;
    this.index = index;
    this.scan = scan;
    leftName = join.condition.mirrored().nameOnTheRight(execution.getContext()).orElse(null);
    rightName = join.condition.nameOnTheRight(execution.getContext()).orElse(null);
    substituted =
        join.kind == KeyJoin.Kind.OPTIONAL ? UsedVariables.of(byName).variables() : Set.of();
  }

  @Override
  protected boolean hasNextBinding() {
    QueryIterator current = run;
    while (current == null || !current.hasNext()) {
      performClose(current);
      if (!left.hasNext()) {
        return false;
      }
      current = nextRun();
      run = current;
    }
    return true;
  }

  @Override
  protected Binding moveToNextBinding() {
    return Objects.requireNonNull(run).next();
  }

  private QueryIterator nextRun() {
    List<Binding> first = spelledOut(left.peek());
    if (first == null) {
      return scan.apply(left);
    }
    Binding row = left.next();
    if (join.kind == KeyJoin.Kind.JOIN) {
      return matches(byName, batch(first));
    }
    // Jena puts a row's values into the pattern of an OPTIONAL.
    boolean substitutes = substituted.stream().anyMatch(row::contains);
    QueryIterator matches = matches(substitutes ? QC.substitute(byName, row) : byName, first);
    run = matches;
    boolean matched = matches.hasNext();
    if (matched && join.kind == KeyJoin.Kind.OPTIONAL) {
      return matches;
    }
    matches.close();
    return rows(matched == (join.kind == KeyJoin.Kind.EXISTS) ? List.of(row) : List.of());
  }

  private List<Binding> batch(List<Binding> first) {
    List<Binding> batch = new ArrayList<>(first);
    while (batch.size() < BATCH && left.hasNext()) {
      List<Binding> more = spelledOut(left.peek());
      if (more == null) {
        break;
      }
      left.next();
      batch.addAll(more);
    }
    return batch;
  }

  private QueryIterator matches(Op pattern, List<Binding> given) {
    if (given.isEmpty()) {
      return rows(given);
    }
    QueryIterator matches = QC.execute(pattern, rows(given), getExecContext());
    for (Expr other : join.others) {
      matches = new QueryIterFilterExpr(matches, other, getExecContext());
    }
    return matches;
  }

  private QueryIterator rows(List<Binding> rows) {
    return QueryIterPlainWrapper.create(rows.iterator(), getExecContext());
  }

  /** A left row once with each spelling that it could match; null if the index cannot tell. */
  private @Nullable List<Binding> spelledOut(Binding row) {
    Var name = rightName;
    if (name == null || row.contains(name)) {
      return null;
    }
    List<Binding> byId = leftName == null ? null : index.spelledOut(row, leftName, name);
    if (byId != null) {
      return byId;
    }
    if (++lookupsByTerm > MOST_BY_TERM) {
      return null;
    }
    NodeValue value;
    try {
      value = join.condition.left().eval(row, getExecContext());
    } catch (ExprException matchesNothing) {
      return List.of();
    }
    List<Node> spellings = spellingsFor(value);
    if (spellings == null || index.matchesOthers(spellings)) {
      return null;
    }
    return spellings.stream().map(term -> BindingFactory.binding(row, name, term)).toList();
  }

  private @Nullable List<Node> spellingsFor(NodeValue value) {
    if (join.condition.keys() == JoinKeys.EQUIVALENT) {
      return index.equivalentTo(value.asNode());
    }
    if (!value.isString()) {
      return List.of();
    }
    // An xsd:token is equal to a key, but not the same term.
    return Util.isSimpleString(value.asNode()) ? index.withKey(value.getString()) : null;
  }

  @Override
  protected void requestSubCancel() {
    performRequestCancel(run);
  }

  @Override
  protected void closeSubIterator() {
    performClose(run);
  }
}
