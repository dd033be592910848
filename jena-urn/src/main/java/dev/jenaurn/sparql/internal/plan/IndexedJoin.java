package dev.jenaurn.sparql.internal.plan;

import dev.jenaurn.index.internal.Spellings;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.jena.atlas.io.IndentedWriter;
import org.apache.jena.graph.Graph;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.iterator.QueryIterRoot;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.serializer.SerializationContext;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;

/**
 * A {@link KeyJoin} that looks the names of one side up in the other, through the index of
 * spellings. Whether the index is current is known only when the query runs.
 */
final class IndexedJoin extends PlannedOp {
  /** How many rows of each side are read, at most, in search of one that is short. */
  private static final int MOST_ROWS_AHEAD = 8192;

  private final KeyJoin join;
  private final @Nullable Op leftByName;
  private final @Nullable Op rightByName;
  private final boolean isFilter;

  private IndexedJoin(
      KeyJoin join, @Nullable Op leftByName, @Nullable Op rightByName, boolean isFilter) {
    super(isFilter ? "urn-index-filter" : join.getName().replace("hash", "index"));
    this.join = join;
    this.leftByName = leftByName;
    this.rightByName = rightByName;
    this.isFilter = isFilter;
  }

  /** The join with look-ups, or as it is if neither side can be looked up by its name. */
  static Op of(KeyJoin join, Context context) {
    Op right = byName(join.condition, join.right, context);
    Op left = canMirror(join) ? byName(join.condition.mirrored(), join.left, context) : null;
    return left == null && right == null ? join : new IndexedJoin(join, left, right, false);
  }

  /** A comparison with a constant, which without the index stays the filter that it was. */
  static Optional<Op> ofFilter(KeyJoin join, Context context) {
    return Optional.ofNullable(byName(join.condition, join.right, context))
        .map(right -> new IndexedJoin(join, null, right, true));
  }

  private static @Nullable Op byName(JoinCondition condition, Op side, Context context) {
    return condition
        .nameOnTheRight(context)
        .flatMap(name -> LookupOrder.startingAt(name, side))
        .orElse(null);
  }

  private static boolean canMirror(KeyJoin join) {
    UsedVariables left = UsedVariables.of(join.left);
    return join.kind == KeyJoin.Kind.JOIN
        && left.isRepeatable()
        && !left.anyOf(UsedVariables.of(join.right).variables())
        && !left.anyOf(UsedVariables.of(join.condition.right()).variables());
  }

  @Override
  public QueryIterator eval(QueryIterator input, ExecutionContext execution) {
    return input.hasNext() ? new LazyRows(input, rows -> start(rows, execution), execution) : input;
  }

  private QueryIterator start(QueryIterator given, ExecutionContext execution) {

    Graph onlyGraph =
        namesAGraph(leftByName) || namesAGraph(rightByName) ? null : execution.getActiveGraph();
    Spellings index = Spellings.ifCurrent(execution, onlyGraph).orElse(null);
    if (index == null) {
      return withoutIndex(join, LazyRows.of(join.left, given, execution), execution);
    }
    LazyRows input = new LazyRows(given, rows -> rows, execution);
    LazyRows left = LazyRows.of(join.left, input, execution);
    // Only a join that runs once, and by itself, can start from its right side.
    if (leftByName != null && input.endsWithin(1) && input.peek().isEmpty()) {
      LazyRows right = LazyRows.of(join.right, QueryIterRoot.create(execution), execution);
      if (isShorter(right, left)) {
        left.close();
        return lookUp(join.mirrored(), right, leftByName, index, execution);
      }
      right.close();
    }
    return rightByName == null
        ? withoutIndex(join, left, execution)
        : lookUp(join, left, rightByName, index, execution);
  }

  /** Whether a pattern in its {@link LookupOrder} begins in another graph than the active one. */
  private static boolean namesAGraph(@Nullable Op byName) {
    if (byName instanceof OpSequence sequence) {
      return namesAGraph(sequence.get(0));
    }
    if (byName instanceof Op2 two) {
      return namesAGraph(two.getLeft());
    }
    if (byName instanceof Op1 one && !(one instanceof OpGraph)) {
      return namesAGraph(one.getSubOp());
    }
    return byName != null && !(byName instanceof OpBGP);
  }

  /** Reads both sides in turns until one ends, beginning with the likelier. */
  private boolean isShorter(LazyRows right, LazyRows left) {
    if (rightByName == null) {
      return right.endsWithin(MOST_ROWS_AHEAD);
    }
    boolean rightFirst =
        LookupOrder.looksSelective(join.right) && !LookupOrder.looksSelective(join.left);
    for (int rows = 16; rows <= MOST_ROWS_AHEAD; rows *= 8) {
      if ((rightFirst ? right : left).endsWithin(rows)) {
        return rightFirst;
      }
      if ((rightFirst ? left : right).endsWithin(rows)) {
        return !rightFirst;
      }
    }
    return false;
  }

  private QueryIterator lookUp(
      KeyJoin oriented, LazyRows rows, Op byName, Spellings index, ExecutionContext execution) {
    return new LookupIterator(
        oriented, rows, byName, index, rest -> withoutIndex(oriented, rest, execution), execution);
  }

  private QueryIterator withoutIndex(
      KeyJoin oriented, QueryIterator left, ExecutionContext execution) {
    return isFilter
        ? QC.execute(oriented.filteredRight(), left, execution)
        : new KeyJoinIterator(oriented, left, execution);
  }

  @Override
  public Op effectiveOp() {
    return join.effectiveOp();
  }

  @Override
  Op map(UnaryOperator<Op> transform) {
    return new IndexedJoin(
        join.map(transform),
        leftByName == null ? null : transform.apply(leftByName),
        rightByName == null ? null : transform.apply(rightByName),
        isFilter);
  }

  @Override
  public void outputArgs(IndentedWriter out, SerializationContext context) {
    join.outputArgs(out, context);
  }
}
