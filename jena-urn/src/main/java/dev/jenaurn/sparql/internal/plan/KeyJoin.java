package dev.jenaurn.sparql.internal.plan;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.apache.jena.atlas.io.IndentedWriter;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpConditional;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.expr.E_Exists;
import org.apache.jena.sparql.expr.E_NotExists;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.serializer.SerializationContext;

/**
 * A hash join on the keys of a condition. It means what {@link #effectiveOp} does: the right side
 * is run for each row of the left, and the conditions pick from what that gives.
 */
final class KeyJoin extends PlannedOp {
  /** What becomes of a left row and its matches. */
  enum Kind {
    JOIN,
    OPTIONAL,
    EXISTS,
    NOT_EXISTS
  }

  final Kind kind;
  final Op left;
  final Op right;
  final JoinCondition condition;
  final List<Expr> others;
  final JoinTableCache kept;

  KeyJoin(Kind kind, Op left, Op right, JoinCondition condition, List<Expr> others) {
    this(kind, left, right, condition, others, new JoinTableCache());
  }

  private KeyJoin(
      Kind kind,
      Op left,
      Op right,
      JoinCondition condition,
      List<Expr> others,
      JoinTableCache kept) {
    super("urn-hash-" + kind.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    this.kind = kind;
    this.left = left;
    this.right = right;
    this.condition = condition;
    this.others = List.copyOf(others);
    this.kept = kept;
  }

  @Override
  public QueryIterator eval(QueryIterator input, ExecutionContext execution) {
    // Jena's own patterns do this too, and its hash join counts on being read before it is closed.
    if (!input.hasNext()) {
      return input;
    }
    return new KeyJoinIterator(this, LazyRows.of(left, input, execution), execution);
  }

  /** The same {@link Kind#JOIN} with its sides exchanged. They must share no variable. */
  KeyJoin mirrored() {
    return new KeyJoin(kind, /* left= */ right, /* right= */ left, condition.mirrored(), others);
  }

  /** The right side with all conditions, as Jena would run it for each left row. */
  Op filteredRight() {
    return OpFilter.filterDirect(conditions(), right);
  }

  private ExprList conditions() {
    ExprList conditions = new ExprList(condition.expr());
    others.forEach(conditions::add);
    return conditions;
  }

  @Override
  public Op effectiveOp() {
    Op filtered = filteredRight();
    return switch (kind) {
      case JOIN ->
          OpFilter.filterDirect(conditions(), OpSequence.create().copy(List.of(left, right)));
      case OPTIONAL -> new OpConditional(left, filtered);
      case EXISTS -> OpFilter.filterDirect(new E_Exists(filtered), left);
      case NOT_EXISTS -> OpFilter.filterDirect(new E_NotExists(filtered), left);
    };
  }

  @Override
  KeyJoin map(UnaryOperator<Op> f) {
    JoinCondition mapped =
        map(condition.expr(), f) instanceof ExprFunction expr
                && expr.getClass() == condition.expr().getClass()
            ? new JoinCondition(expr, condition.keys(), condition.swapped())
            : condition;
    Op mappedRight = f.apply(right);
    // Jena's equality of operators overlooks a value that was put into an OPTIONAL's filter.
    boolean sameRight =
        UsedVariables.of(mappedRight).variables().equals(UsedVariables.of(right).variables());
    return new KeyJoin(
        kind,
        f.apply(left),
        mappedRight,
        mapped,
        others.stream().map(expr -> map(expr, f)).toList(),
        sameRight ? kept : new JoinTableCache());
  }

  /** A transform reaches an expression only through an operator that holds it. */
  private static Expr map(Expr expr, UnaryOperator<Op> f) {
    return f.apply(OpFilter.filterDirect(expr, OpTable.unit())) instanceof OpFilter filter
            && filter.getExprs().size() == 1
            && Stage.isUnit(filter.getSubOp())
        ? filter.getExprs().get(0)
        : expr;
  }

  @Override
  public void outputArgs(IndentedWriter out, SerializationContext context) {
    out.print(condition.expr().toString());
    others.forEach(expr -> out.print(" " + expr));
    outputOperands(left, right, out, context);
  }
}
