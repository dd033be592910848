package dev.jenaurn.sparql.internal.plan;

import dev.jenaurn.sparql.UrnSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.OpConditional;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLateral;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_LogicalNot;
import org.apache.jena.sparql.expr.E_NotExists;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.util.Context;

/**
 * Finds the filters of an optimized plan that relate two patterns by name, and makes them joins.
 */
final class JoinPlanner {
  private final JoinCondition.Finder conditions;
  private final Context context;
  private final boolean inVariableGraph;

  private JoinPlanner(JoinCondition.Finder conditions, Context context, boolean inVariableGraph) {
    this.conditions = conditions;
    this.context = context;
    this.inVariableGraph = inVariableGraph;
  }

  static Op rewrite(Op plan, Context context) {
    return new JoinPlanner(new JoinCondition.Finder(plan, context), context, false).plan(plan);
  }

  private Op plan(Op op) {
    Optional<Op> planned = Optional.empty();
    if (op instanceof OpFilter filter) {
      planned = filter(filter);
    } else if (op instanceof OpConditional optional
        && optional.getRight() instanceof OpFilter right) {
      planned = join(KeyJoin.Kind.OPTIONAL, optional.getLeft(), right);
    } else if (op instanceof OpLeftJoin optional) {
      planned = leftJoin(optional);
    } else if (op instanceof OpLateral lateral) {
      return lateral.copy(plan(lateral.getLeft()), lateral.getRight());
    } else if (op instanceof OpMinus) {
      return inVariableGraph ? op : PlanWalker.mapChildren(op, this::operandOfMinus);
    } else if (op instanceof OpGraph graph && graph.getNode() instanceof Var name) {
      // To turn this into quads, Jena searches the pattern for the graph's variable, and its
      // search cannot see inside our join.
      return UsedVariables.of(graph.getSubOp()).variables().contains(name)
          ? op
          : PlanWalker.mapChildren(op, new JoinPlanner(conditions, context, true)::plan);
    }
    if (planned.isPresent()) {
      return planned.get();
    }
    Op inside = PlanWalker.mapChildren(op, this::plan);
    return inside instanceof OpFilter filter && isIndexed()
        ? lookup(filter).orElse(inside)
        : inside;
  }

  private boolean isIndexed() {
    return context.isTrue(UrnSettings.INDEX);
  }

  private Op indexed(KeyJoin join) {
    return isIndexed() ? IndexedJoin.of(join, context) : join;
  }

  /** Makes a look-up of a filter that compares a pattern's name with a value from outside it. */
  private Optional<Op> lookup(OpFilter filter) {
    List<Expr> exprs = ExprList.splitConjunction(filter.getExprs()).getList();
    for (Expr expr : exprs) {
      for (JoinCondition condition : conditions.readings(expr)) {
        Optional<Op> planned =
            condition
                .nameOnTheRight(context)
                .flatMap(name -> lookup(name, filter.getSubOp(), condition, exprs));
        if (planned.isPresent()) {
          return planned;
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Op> lookup(Var name, Op pattern, JoinCondition condition, List<Expr> exprs) {
    List<Stage> stages = Stage.split(pattern);
    int start = JoinSplit.firstToMention(Set.of(name), stages);
    while (start > 0 && stages.get(start - 1).isTripleOrFilter()) {
      start--;
    }
    while (start < stages.size() && stages.get(start).isFilter()) {
      start++;
    }
    List<Stage> tail = stages.subList(start, stages.size());
    Op right = Stage.join(tail);
    if ((start > 0 && !tail.stream().allMatch(Stage::isTripleOrFilter))
        || UsedVariables.of(right).anyOf(UsedVariables.of(condition.left()).variables())) {
      return Optional.empty();
    }
    List<Expr> others = new ArrayList<>(exprs);
    others.remove(condition.expr());
    Op left = Stage.join(stages.subList(0, start));
    return IndexedJoin.ofFilter(
        new KeyJoin(KeyJoin.Kind.JOIN, left, right, condition, others), context);
  }

  /** MINUS asks its operands for their variables, and Jena finds none in an extension operator. */
  private Op operandOfMinus(Op op) {
    Op planned = plan(op);
    return planned.equals(op) ? op : new OpProject(planned, List.copyOf(OpVars.visibleVars(op)));
  }

  private Optional<Op> filter(OpFilter filter) {
    List<Stage> stages = Stage.split(filter);
    int end = stages.size();
    while (end > 0 && stages.get(end - 1).isFilter()) {
      end--;
    }
    List<Stage> filters = stages.subList(end, stages.size());
    return exists(stages, filters)
        .or(() -> inner(stages, filters))
        .or(() -> intoGraph(stages, filters));
  }

  /**
   * Chooses where to split a pipeline into a join. In a chain of three patterns it splits off an
   * outer one, as splitting off the middle one would leave a cross product of the other two.
   */
  private Optional<Op> inner(List<Stage> stages, List<Stage> filters) {
    if (inVariableGraph && stages.stream().anyMatch(stage -> stage.mentions().hasSubquery())) {
      // On TDB2 such a subquery sees one graph or all, depending on what runs before it.
      return Optional.empty();
    }
    List<JoinSplit> splits = new ArrayList<>();
    for (Stage filter : filters) {
      for (JoinCondition condition : conditions.readings(filter.condition())) {
        JoinSplit.of(stages, filter, condition).ifPresent(splits::add);
      }
    }
    return splits.stream()
        .min(
            Comparator.comparingLong(this::conditionsLeftOver)
                .thenComparing(split -> !split.condition().keys().areProof())
                .thenComparingInt(split -> -split.start()))
        .map(
            split ->
                new KeyJoin(
                    KeyJoin.Kind.JOIN,
                    plan(Stage.join(split.left())),
                    plan(Stage.join(split.right())),
                    split.condition(),
                    split.others()))
        .map(this::indexed);
  }

  private long conditionsLeftOver(JoinSplit split) {
    return split.others().stream().filter(expr -> !conditions.readings(expr).isEmpty()).count();
  }

  private Optional<Op> exists(List<Stage> stages, List<Stage> filters) {
    for (Stage filter : filters) {
      Expr expr = filter.condition();
      boolean negated = expr instanceof E_LogicalNot;
      Expr test = negated ? expr.getFunction().getArg(1) : expr;
      if (test instanceof ExprFunctionOp exists) {
        boolean wanted = negated == (exists instanceof E_NotExists);
        Optional<Op> planned =
            exists(Stage.join(without(filter, stages)), exists.getGraphPattern(), wanted);
        if (planned.isPresent()) {
          return planned;
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Op> exists(Op rows, Op pattern, boolean wanted) {
    if (pattern instanceof OpFilter right) {
      Optional<Op> join = join(wanted ? KeyJoin.Kind.EXISTS : KeyJoin.Kind.NOT_EXISTS, rows, right);
      if (join.isPresent()) {
        return join;
      }
    }
    Op planned = plan(pattern);
    return planned.equals(pattern)
        ? Optional.empty()
        : Optional.of(new ExistsFilter(plan(rows), planned, wanted));
  }

  /** Jena leaves a filter outside GRAPH, even when both of its patterns are inside. */
  private Optional<Op> intoGraph(List<Stage> stages, List<Stage> filters) {
    for (Stage filter : filters) {
      List<Stage> rest = without(filter, stages);
      for (int i = 0; i < rest.size(); i++) {
        if (rest.get(i).op() instanceof OpGraph graph
            && !conditions.readings(filter.condition()).isEmpty()
            && UsedVariables.boundFirst(graph.getSubOp()).containsAll(filter.variables())
            && !filter.variables().contains(graph.getNode())) {
          Op inside = OpFilter.filterDirect(filter.condition(), graph.getSubOp());
          rest.set(i, Stage.following(graph.copy(inside)));
          return Optional.of(plan(Stage.join(rest)));
        }
      }
    }
    return Optional.empty();
  }

  private static List<Stage> without(Stage filter, List<Stage> stages) {
    List<Stage> rest = new ArrayList<>(stages);
    rest.remove(filter);
    return rest;
  }

  private Optional<Op> leftJoin(OpLeftJoin optional) {
    if (optional.getExprs() == null) {
      return Optional.empty();
    }
    Op unfed = OpJoin.create(OpTable.unit(), optional.getRight());
    return join(
        KeyJoin.Kind.OPTIONAL,
        optional.getLeft(),
        OpFilter.filterDirect(optional.getExprs(), unfed));
  }

  private Optional<Op> join(KeyJoin.Kind kind, Op left, OpFilter filtered) {
    Op right = filtered.getSubOp();
    UsedVariables mentions = UsedVariables.of(right);
    // A side that needs values from each left row, such as SERVICE ?x, could never use a table.
    Set<Var> needed = new HashSet<>(mentions.variables());
    needed.removeAll(UsedVariables.boundFirst(right));
    if (!mentions.isRepeatable() || UsedVariables.of(left).anyOf(needed)) {
      return Optional.empty();
    }
    List<Expr> exprs = ExprList.splitConjunction(filtered.getExprs()).getList();
    return exprs.stream()
        .flatMap(expr -> conditions.readings(expr).stream())
        .filter(condition -> condition.hasOnTheRight(mentions.variables()))
        .filter(condition -> !UsedVariables.of(condition.left()).variables().isEmpty())
        .min(Comparator.comparing(condition -> !condition.keys().areProof()))
        .map(
            condition -> {
              List<Expr> others = new ArrayList<>(exprs);
              others.remove(condition.expr());
              return indexed(new KeyJoin(kind, plan(left), plan(right), condition, others));
            });
  }
}
