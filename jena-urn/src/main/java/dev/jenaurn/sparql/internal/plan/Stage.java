package dev.jenaurn.sparql.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpConditional;
import org.apache.jena.sparql.algebra.op.OpExtendAssign;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpPropFunc;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpTriple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;

/**
 * One step of a pipeline: it takes the solutions of the steps before it, one at a time.
 *
 * @param wraps whether the operator takes those steps as its first operand, in place of the unit
 *     table that it has here; if not, it follows them in a sequence
 */
record Stage(Op op, boolean wraps, UsedVariables mentions) {
  /** Takes a plan apart into stages, with one for each triple pattern, condition and BIND. */
  static List<Stage> split(Op op) {
    List<Stage> stages = new ArrayList<>();
    split(op, stages);
    return stages;
  }

  private static void split(Op op, List<Stage> stages) {
    Op unit = OpTable.unit();
    if (op instanceof OpBGP bgp) {
      bgp.getPattern().forEach(triple -> stages.add(following(new OpTriple(triple))));
    } else if (op instanceof OpSequence sequence) {
      sequence.getElements().forEach(element -> split(element, stages));
    } else if (op instanceof OpFilter filter) {
      split(filter.getSubOp(), stages);
      ExprList.splitConjunction(filter.getExprs())
          .forEach(expr -> stages.add(wrapping(OpFilter.filterDirect(expr, unit))));
    } else if (op instanceof OpExtendAssign bind
        && UsedVariables.of(bind.copy(unit)).isRepeatable()) {
      split(bind.getSubOp(), stages);
      bind.getVarExprList()
          .forEachVarExpr(
              (name, expr) -> stages.add(wrapping(bind.copy(unit, new VarExprList(name, expr)))));
    } else if (op instanceof OpPropFunc function) {
      split(function.getSubOp(), stages);
      stages.add(wrapping(function.copy(unit)));
    } else if (op instanceof OpJoin
        || op instanceof OpConditional
        || op instanceof OpLeftJoin
        // MINUS compares on the variables of its first operand, which must not gain any.
        || (op instanceof OpMinus && stages.isEmpty())) {
      Op2 two = (Op2) op;
      split(two.getLeft(), stages);
      stages.add(wrapping(two.copy(unit, two.getRight())));
    } else if (!isUnit(op)) {
      stages.add(following(op));
    }
  }

  static boolean isUnit(Op op) {
    return op instanceof OpTable table && table.isJoinIdentity();
  }

  static Stage following(Op op) {
    return new Stage(op, false, UsedVariables.of(op));
  }

  private static Stage wrapping(Op op) {
    return new Stage(op, true, UsedVariables.of(op));
  }

  /** Puts stages together again. */
  static Op join(List<Stage> stages) {
    List<Op> sequence = new ArrayList<>();
    boolean afterTriple = false;
    for (Stage stage : stages) {
      Op last = sequence.isEmpty() ? null : sequence.get(sequence.size() - 1);
      if (stage.wraps) {
        Op wrapped = stage.around(sequence(sequence));
        sequence = new ArrayList<>(List.of(wrapped));
      } else if (stage.op instanceof OpTriple triple) {
        OpBGP bgp = last instanceof OpBGP open && afterTriple ? open : new OpBGP();
        if (bgp.getPattern().isEmpty()) {
          sequence.add(bgp);
        }
        bgp.getPattern().add(triple.getTriple());
      } else {
        sequence.add(stage.op);
      }
      afterTriple = stage.op instanceof OpTriple;
    }
    return sequence(sequence);
  }

  private static Op sequence(List<Op> ops) {
    if (ops.isEmpty()) {
      return OpTable.unit();
    }
    return ops.size() == 1 ? ops.get(0) : OpSequence.create().copy(ops);
  }

  private Op around(Op before) {
    if (op instanceof OpFilter filter && before instanceof OpFilter inner) {
      ExprList both = ExprList.copy(inner.getExprs());
      both.addAll(filter.getExprs());
      return OpFilter.filterDirect(both, inner.getSubOp());
    }
    return op instanceof Op2 two ? two.copy(before, two.getRight()) : ((Op1) op).copy(before);
  }

  boolean isFilter() {
    return op instanceof OpFilter;
  }

  boolean isTripleOrFilter() {
    return op instanceof OpTriple || isFilter();
  }

  /** The one expression of a filter stage. */
  Expr condition() {
    return ((OpFilter) op).getExprs().get(0);
  }

  Set<Var> variables() {
    return mentions.variables();
  }
}
