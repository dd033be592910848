package dev.jenaurn.sparql.internal.plan;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.apache.jena.atlas.io.IndentedWriter;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVisitor;
import org.apache.jena.sparql.algebra.Transform;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpConditional;
import org.apache.jena.sparql.algebra.op.OpExt;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.expr.E_Exists;
import org.apache.jena.sparql.expr.E_NotExists;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.serializer.SerializationContext;
import org.apache.jena.sparql.util.NodeIsomorphismMap;

/**
 * A hash join on the keys of a condition. It means what {@link #effectiveOp} does: the right side
 * is run for each row of the left, and the conditions pick from what that gives.
 */
final class KeyJoin extends OpExt {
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

  KeyJoin(Kind kind, Op left, Op right, JoinCondition condition, List<Expr> others) {
    super("urn-hash-" + kind.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    this.kind = kind;
    this.left = left;
    this.right = right;
    this.condition = condition;
    this.others = List.copyOf(others);
  }

  @Override
  public QueryIterator eval(QueryIterator input, ExecutionContext execution) {
    return new KeyJoinIterator(this, QC.execute(left, input, execution), execution);
  }

  @Override
  public Op effectiveOp() {
    ExprList conditions = new ExprList(condition.expr());
    others.forEach(conditions::add);
    Op filtered = OpFilter.filterDirect(conditions, right);
    return switch (kind) {
      case JOIN ->
          OpFilter.filterDirect(conditions, OpSequence.create().copy(List.of(left, right)));
      case OPTIONAL -> new OpConditional(left, filtered);
      case EXISTS -> OpFilter.filterDirect(new E_Exists(filtered), left);
      case NOT_EXISTS -> OpFilter.filterDirect(new E_NotExists(filtered), left);
    };
  }

  /** Jena calls this to put values in for variables, and to make the default graph a union. */
  @Override
  public Op apply(Transform transform) {
    return map(op -> Transformer.transform(transform, op));
  }

  /** Jena calls this to turn triples into quads, as TDB2 needs. */
  @Override
  public Op apply(Transform transform, OpVisitor before, OpVisitor after) {
    return map(op -> Transformer.transformSkipService(transform, null, op, before, after));
  }

  private KeyJoin map(UnaryOperator<Op> f) {
    JoinCondition mapped =
        map(condition.expr(), f) instanceof ExprFunction expr
                && expr.getClass() == condition.expr().getClass()
            ? new JoinCondition(expr, condition.keys(), condition.swapped())
            : condition;
    return new KeyJoin(
        kind,
        f.apply(left),
        f.apply(right),
        mapped,
        others.stream().map(expr -> map(expr, f)).toList());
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
    out.println();
    left.output(out, context);
    out.ensureStartOfLine();
    right.output(out, context);
  }

  @Override
  public boolean equalTo(Op other, NodeIsomorphismMap labels) {
    return other instanceof KeyJoin join && effectiveOp().equalTo(join.effectiveOp(), labels);
  }

  @Override
  public int hashCode() {
    return effectiveOp().hashCode();
  }
}
