package dev.jenaurn.sparql.internal.plan;

import dev.jenaurn.sparql.internal.function.UrnFunctions;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpExtendAssign;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;

/**
 * A condition on two expressions, one for each side of a join.
 *
 * @param swapped whether the second argument is the one for the left side
 */
record JoinCondition(ExprFunction expr, JoinKeys keys, boolean swapped) {
  Expr left() {
    return expr.getArg(swapped ? 2 : 1);
  }

  Expr right() {
    return expr.getArg(swapped ? 1 : 2);
  }

  JoinCondition mirrored() {
    return new JoinCondition(expr, keys, !swapped);
  }

  /**
   * The variable ?y, if the condition holds just when the name in ?y has a key that the left
   * expression gives: {@code urn:equiv(…, ?y)} or {@code … = urn:key(?y)}.
   */
  Optional<Var> nameOnTheRight(Context context) {
    Expr name = right();
    if (keys == JoinKeys.EQUAL && UrnFunctions.calledBy(name, context).orElse("").equals("key")) {
      name = name.getFunction().getArg(1);
    } else if (keys != JoinKeys.EQUIVALENT) {
      return Optional.empty();
    }
    return name.isVariable() ? Optional.of(name.asVar()) : Optional.empty();
  }

  /** Whether a pattern with these variables feeds the right expression, and not the left. */
  boolean hasOnTheRight(Set<Var> variables) {
    return UsedVariables.of(right()).anyOf(variables) && !UsedVariables.of(left()).anyOf(variables);
  }

  /** Recognizes the conditions of one plan. */
  static final class Finder {
    private final Context context;
    private final Set<Var> computedFromNames = new HashSet<>();

    Finder(Op plan, Context context) {
      this.context = context;
      noteAssignments(plan);
    }

    private Op noteAssignments(Op op) {
      PlanWalker.mapChildren(op, this::noteAssignments);
      if (op instanceof OpExtendAssign bind) {
        bind.getVarExprList()
            .forEachVarExpr(
                (variable, expr) -> {
                  if (isAboutNames(expr)) {
                    computedFromNames.add(variable);
                  }
                });
      }
      return op;
    }

    /** Both ways round to read an expression as a join's condition; none if it is not one. */
    List<JoinCondition> readings(Expr expr) {
      JoinKeys keys = keys(expr);
      if (keys == null || hasPattern(expr) || !UsedVariables.of(expr).isRepeatable()) {
        return List.of();
      }
      ExprFunction function = expr.getFunction();
      return List.of(
          new JoinCondition(function, keys, false), new JoinCondition(function, keys, true));
    }

    private @Nullable JoinKeys keys(Expr expr) {
      if (expr instanceof E_Equals || expr instanceof E_SameTerm) {
        return isAboutNames(expr) ? JoinKeys.EQUAL : null;
      }
      return switch (UrnFunctions.calledBy(expr, context).orElse("")) {
        case "equiv" -> JoinKeys.EQUIVALENT;
        case "tdbDescribes" -> JoinKeys.DESCRIBES;
        default -> null;
      };
    }

    private boolean isAboutNames(Expr expr) {
      return anyPart(
          expr,
          part ->
              part.isVariable()
                  ? computedFromNames.contains(part.asVar())
                  : UrnFunctions.calledBy(part, context).isPresent());
    }

    private static boolean hasPattern(Expr expr) {
      return anyPart(expr, part -> part instanceof ExprFunctionOp);
    }

    private static boolean anyPart(@Nullable Expr expr, Predicate<Expr> test) {
      return expr != null
          && (test.test(expr)
              || (expr instanceof ExprFunction function
                  && function.getArgs().stream().anyMatch(argument -> anyPart(argument, test))));
    }
  }
}
