package dev.jenaurn.sparql.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.Op0;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpExtendAssign;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpN;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpTopN;
import org.apache.jena.sparql.algebra.op.OpUnfold;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprFunction3;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;

/**
 * One level of a walk over a plan. Each method returns its very argument when nothing changed.
 *
 * <p>Jena's {@code Transformer} will not do: it copies the plan of every query, merges filters by
 * changing them in place, skips the conditions of a top-N sort and refuses to change an UNFOLD.
 */
@SuppressWarnings("ReferenceEquality")
final class PlanWalker {
  private PlanWalker() {}

  /**
   * The operators and function calls of a plan, each before its operands. It uses no recursion, as
   * a generated query may nest thousands of {@code ||} or {@code UNION} operators.
   */
  static List<Object> parts(Op plan) {
    List<Object> parts = new ArrayList<>();
    UnaryOperator<Op> ofOperator =
        op -> {
          if (!(op instanceof Op0)) {
            parts.add(op);
          }
          return op;
        };
    UnaryOperator<Expr> ofExpression =
        expr -> {
          if (expr.isFunction()) {
            parts.add(expr);
          }
          return expr;
        };
    parts.add(plan);
    for (int i = 0; i < parts.size(); i++) {
      mapOperands(parts.get(i), ofOperator, ofExpression);
    }
    return parts;
  }

  /** Maps all that an operator or an expression holds directly. */
  static Object mapOperands(
      Object part, UnaryOperator<Op> ofOperator, UnaryOperator<Expr> ofExpression) {
    return part instanceof Op op
        ? mapExpressions(mapChildren(op, ofOperator), ofExpression)
        : mapArguments((Expr) part, ofExpression, ofOperator);
  }

  /** Maps the operators right below one. A SERVICE's pattern is another server's to plan. */
  static Op mapChildren(Op op, UnaryOperator<Op> f) {
    if (op instanceof Op1 one) {
      Op child = one.getSubOp();
      Op mapped = child == null || op instanceof OpService ? child : f.apply(child);
      return mapped == child ? op : one.copy(mapped);
    }
    if (op instanceof Op2 two) {
      Op left = f.apply(two.getLeft());
      Op right = f.apply(two.getRight());
      return left == two.getLeft() && right == two.getRight() ? op : two.copy(left, right);
    }
    if (op instanceof OpN many) {
      List<Op> children = many.getElements();
      List<Op> mapped = map(children, f);
      return mapped == children ? op : many.copy(mapped);
    }
    return op;
  }

  /** Maps the expressions that an operator itself holds. */
  static Op mapExpressions(Op op, UnaryOperator<Expr> f) {
    if (op instanceof OpFilter filter) {
      ExprList mapped = map(filter.getExprs(), f);
      return mapped == filter.getExprs() ? op : OpFilter.filterDirect(mapped, filter.getSubOp());
    }
    if (op instanceof OpLeftJoin join && join.getExprs() != null) {
      ExprList mapped = map(join.getExprs(), f);
      return mapped == join.getExprs()
          ? op
          : OpLeftJoin.create(join.getLeft(), join.getRight(), mapped);
    }
    if (op instanceof OpExtendAssign bind) {
      VarExprList mapped = map(bind.getVarExprList(), f);
      return mapped == bind.getVarExprList() ? op : bind.copy(bind.getSubOp(), mapped);
    }
    if (op instanceof OpOrder order) {
      List<SortCondition> mapped = map(order.getConditions(), by -> map(by, f));
      return mapped == order.getConditions() ? op : new OpOrder(order.getSubOp(), mapped);
    }
    if (op instanceof OpTopN top) {
      List<SortCondition> mapped = map(top.getConditions(), by -> map(by, f));
      return mapped == top.getConditions()
          ? op
          : new OpTopN(top.getSubOp(), top.getLimit(), mapped);
    }
    if (op instanceof OpGroup group) {
      VarExprList keys = map(group.getGroupVars(), f);
      List<ExprAggregator> aggregates = map(group.getAggregators(), each -> map(each, f));
      return keys == group.getGroupVars() && aggregates == group.getAggregators()
          ? op
          : OpGroup.create(group.getSubOp(), keys, aggregates);
    }
    if (op instanceof OpUnfold unfold) {
      Expr mapped = f.apply(unfold.getExpr());
      return mapped == unfold.getExpr()
          ? op
          : new OpUnfold(unfold.getSubOp(), mapped, unfold.getVar1(), unfold.getVar2());
    }
    return op;
  }

  /** Maps the arguments of an expression, or the pattern of an EXISTS. */
  static Expr mapArguments(Expr expr, UnaryOperator<Expr> f, UnaryOperator<Op> ofPattern) {
    if (!(expr instanceof ExprFunction function)) {
      return expr;
    }
    if (function instanceof ExprFunctionOp exists) {
      Op mapped = ofPattern.apply(exists.getGraphPattern());
      return mapped == exists.getGraphPattern() ? expr : exists.copy(new ExprList(), mapped);
    }
    if (function instanceof ExprFunction2 two) {
      Expr first = f.apply(two.getArg1());
      Expr second = two.getArg2() == null ? null : f.apply(two.getArg2());
      return first == two.getArg1() && second == two.getArg2() ? expr : two.copy(first, second);
    }
    List<Expr> arguments = function.getArgs();
    List<Expr> mapped = map(arguments, argument -> argument == null ? null : f.apply(argument));
    if (mapped == arguments) {
      return expr;
    }
    if (function instanceof ExprFunction1 one) {
      return one.copy(mapped.get(0));
    }

    if (function instanceof ExprFunction3 three) {
      return three.copy(mapped.get(0), mapped.get(1), mapped.get(2));
    }
    return function instanceof ExprFunctionN many ? many.copy(new ExprList(mapped)) : expr;
  }

  private static SortCondition map(SortCondition by, UnaryOperator<Expr> f) {
    Expr mapped = f.apply(by.getExpression());
    return mapped == by.getExpression() ? by : new SortCondition(mapped, by.getDirection());
  }

  private static ExprAggregator map(ExprAggregator aggregate, UnaryOperator<Expr> f) {
    ExprList arguments = aggregate.getAggregator().getExprList();
    ExprList mapped = arguments == null ? null : map(arguments, f);
    return mapped == arguments
        ? aggregate
        : new ExprAggregator(aggregate.getVar(), aggregate.getAggregator().copy(mapped));
  }

  private static VarExprList map(VarExprList assignments, UnaryOperator<Expr> f) {
    VarExprList result = assignments;
    for (Var variable : assignments.getVars()) {
      Expr expr = assignments.getExpr(variable);
      Expr mapped = expr == null ? null : f.apply(expr);
      if (mapped != expr) {
        result = result == assignments ? new VarExprList(assignments) : result;
        result.update(variable, mapped);
      }
    }
    return result;
  }

  private static ExprList map(ExprList exprs, UnaryOperator<Expr> f) {
    List<Expr> list = exprs.getList();
    List<Expr> mapped = map(list, f);
    return mapped == list ? exprs : new ExprList(mapped);
  }

  private static <T> List<T> map(List<T> items, UnaryOperator<T> f) {
    List<T> result = items;
    for (int i = 0; i < items.size(); i++) {
      T mapped = f.apply(items.get(i));
      if (mapped != items.get(i)) {
        result = result == items ? new ArrayList<>(items) : result;
        result.set(i, mapped);
      }
    }
    return result;
  }
}
