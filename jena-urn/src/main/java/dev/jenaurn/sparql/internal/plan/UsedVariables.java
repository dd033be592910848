package dev.jenaurn.sparql.internal.plan;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.Op0;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpConditional;
import org.apache.jena.sparql.algebra.op.OpExt;
import org.apache.jena.sparql.algebra.op.OpExtendAssign;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpProcedure;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpPropFunc;
import org.apache.jena.sparql.algebra.op.OpQuadPattern;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpUnfold;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprTripleTerm;
import org.apache.jena.sparql.expr.Unstable;
import org.apache.jena.sparql.pfunction.PropFuncArg;
import org.apache.jena.sparql.util.VarUtils;

/**
 * The variables through which a part of a plan can affect or be affected by the rest. Jena's {@code
 * OpVars.mentionedVars} misses some (those of an OPTIONAL's filter) and has too many (those that a
 * subquery hides).
 */
final class UsedVariables {
  private final Set<Var> variables = new HashSet<>();
  private final Deque<Object> unvisited = new ArrayDeque<>();
  private boolean repeatable = true;
  private boolean hasSubquery;

  private UsedVariables() {}

  static UsedVariables of(Op op) {
    return new UsedVariables().visit(op);
  }

  static UsedVariables of(Expr expr) {
    return new UsedVariables().visit(expr);
  }

  Set<Var> variables() {
    return variables;
  }

  boolean anyOf(Set<Var> others) {
    return !Collections.disjoint(variables, others);
  }

  /** False if it matters how often the part runs: it calls RAND, UUID or BNODE, or is unknown. */
  boolean isRepeatable() {
    return repeatable;
  }

  boolean hasSubquery() {
    return hasSubquery;
  }

  /** Uses no recursion, as it also runs in the middle of a query, where the stack is deeper. */
  private UsedVariables visit(Object root) {
    for (Object part = root; part != null; part = unvisited.poll()) {
      if (part instanceof Op op) {
        add(op);
      } else {
        add((Expr) part);
      }
    }
    return this;
  }

  private <T> T later(T part) {
    unvisited.add(part);
    return part;
  }

  private void add(Op op) {
    if (op instanceof OpProject subquery) {
      variables.addAll(subquery.getVars());
      UsedVariables inside = of(subquery.getSubOp());
      // Jena renames what a subquery hides, but not the variable of a GRAPH that it turns to quads.
      inside.variables.stream()
          .filter(variable -> !Var.isRenamedVar(variable))
          .forEach(variables::add);
      repeatable &= inside.repeatable;
      hasSubquery = true;
    } else if (op instanceof PlannedOp ours) {
      later(ours.effectiveOp());
    } else if (op instanceof OpExt || op instanceof OpProcedure) {
      repeatable = false;
    } else if (op instanceof Op0) {
      OpVars.mentionedVars(op, variables);
    } else {
      addOwn(op);
      PlanWalker.mapOperands(op, this::later, this::later);
    }
  }

  private void addOwn(Op op) {
    if (op instanceof OpGraph graph) {
      VarUtils.addVar(variables, graph.getNode());
    } else if (op instanceof OpService service) {
      VarUtils.addVar(variables, service.getService());
      later(service.getSubOp());
    } else if (op instanceof OpPropFunc function) {
      PropFuncArg.addVars(variables, function.getSubjectArgs());
      PropFuncArg.addVars(variables, function.getObjectArgs());
    } else if (op instanceof OpExtendAssign bind) {
      variables.addAll(bind.getVarExprList().getVars());
    } else if (op instanceof OpGroup || op instanceof OpUnfold) {
      OpVars.visibleVars(op, variables);
    }
  }

  private void add(Expr expr) {
    repeatable &= !(expr instanceof Unstable);
    if (expr.isVariable()) {
      variables.add(expr.asVar());
    } else if (expr instanceof ExprTripleTerm term) {
      VarUtils.addVarsFromTriple(variables, term.getTriple());
    }
    PlanWalker.mapArguments(expr, this::later, this::later);
  }

  /**
   * The variables that a triple pattern binds before anything else looks at them. Giving one a
   * value beforehand is the same as picking the solutions with that value afterwards.
   */
  static Set<Var> boundFirst(Op op) {
    Set<Var> first = new HashSet<>();
    addBoundFirst(op, first, new HashSet<>());
    return first;
  }

  private static void addBoundFirst(Op op, Set<Var> first, Set<Var> seen) {
    if (op instanceof OpSequence sequence) {
      sequence.getElements().forEach(element -> addBoundFirst(element, first, seen));
    } else if (op instanceof OpFilter || op instanceof OpExtendAssign || op instanceof OpGraph) {
      addBoundFirst(((Op1) op).getSubOp(), first, seen);
    } else if (op instanceof OpConditional || op instanceof OpLeftJoin || op instanceof OpJoin) {
      addBoundFirst(((Op2) op).getLeft(), first, seen);
    }
    if (op instanceof OpGraph graph && graph.getNode() instanceof Var name && seen.add(name)) {
      first.add(name);
    }
    boolean matchesTriples = op instanceof OpBGP || op instanceof OpQuadPattern;
    for (Var variable : of(op).variables) {
      if (seen.add(variable) && matchesTriples) {
        first.add(variable);
      }
    }
  }
}
