package dev.jenaurn.archive.sparql.internal;

import java.util.List;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.E_Coalesce;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;

/**
 * Sees that {@code SERVICE ?name} gets its names. Jena evaluates the right side of a join on its
 * own when that side has a {@code BIND}, a {@code MINUS} or a grouping in it, which leaves the
 * variable unbound. Such a side is run once for each name on the left, and then joined as written.
 */
final class ServiceNameJoins extends TransformCopy {
  private int keys;

  /** Before optimizing: puts the side that binds a name before the side that needs it. */
  static final class Order extends TransformCopy {
    @Override
    public Op transform(OpJoin join, Op left, Op right) {
      return needed(left, right).stream().anyMatch(var -> !OpVars.visibleVars(left).contains(var))
          ? OpJoin.create(right, left)
          : super.transform(join, left, right);
    }
  }

  @Override
  public Op transform(OpJoin join, Op left, Op right) {
    return supplied(join, left, right);
  }

  @Override
  public Op transform(OpLeftJoin join, Op left, Op right) {
    return supplied(join, left, right);
  }

  @Override
  public Op transform(OpMinus minus, Op left, Op right) {
    return supplied(minus, left, right);
  }

  private Op supplied(Op2 op, Op left, Op right) {
    List<Var> names = needed(right, left);
    if (names.isEmpty()) {
      return op.copy(left, right);
    }
    // Each name is copied to a hidden variable that is always bound. An unbound name would
    // otherwise join with the documents of all other names.
    Op keyed = left;
    VarExprList columns = new VarExprList();
    for (Var name : names) {
      Var key = Var.alloc("?name" + keys++);
      ExprList choices = new ExprList(List.<Expr>of(new ExprVar(name), NodeValue.FALSE));
      keyed = OpExtend.create(keyed, key, new E_Coalesce(choices));
      columns.add(name);
      columns.add(key);
    }
    // DISTINCT would drop the hidden keys.
    Op distinct = OpGroup.create(keyed, columns, List.of());
    return op.copy(keyed, OpSequence.create(distinct, right));
  }

  /** The variables that {@code user} takes names from and that {@code source} binds. */
  private static List<Var> needed(Op user, Op source) {
    return UpcomingLookup.ofPatterns(user)
        .map(UpcomingLookup::argument)
        .filter(Expr::isVariable)
        .map(Expr::asVar)
        .distinct()
        .filter(var -> OpVars.visibleVars(source).contains(var))
        .toList();
  }
}
