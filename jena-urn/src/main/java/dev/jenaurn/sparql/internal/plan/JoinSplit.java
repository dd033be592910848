package dev.jenaurn.sparql.internal.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpTriple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;

/**
 * A pipeline cut into the two sides of a join.
 *
 * @param others the filters that need both sides, but for the condition itself
 * @param start where in the pipeline the right side began
 */
record JoinSplit(
    JoinCondition condition, List<Stage> left, List<Stage> right, List<Expr> others, int start) {
  /**
   * Splits a pipeline into the two sides of a filter's condition. Empty if that could change its
   * solutions.
   */
  static Optional<JoinSplit> of(List<Stage> stages, Stage filter, JoinCondition condition) {
    Set<Var> keyed = UsedVariables.of(condition.right()).variables();
    return of(stages, filter, condition, connectedTo(keyed, stages))
        .or(() -> of(stages, filter, condition, tailThatBinds(keyed, stages)));
  }

  /** The stages linked to some variables. They share none with the rest, so they can be moved. */
  private static BitSet connectedTo(Set<Var> variables, List<Stage> stages) {
    Set<Var> reached = new HashSet<>(variables);
    BitSet connected = new BitSet();
    for (int known = -1; known < reached.size(); ) {
      known = reached.size();
      for (int i = 0; i < stages.size(); i++) {
        Stage stage = stages.get(i);
        if (!stage.isFilter() && stage.mentions().anyOf(reached)) {
          connected.set(i);
          reached.addAll(stage.variables());
        }
      }
    }
    return connected;
  }

  /**
   * For sides that share a variable: the stages from the first one that mentions the subject of
   * these variables. Their order is kept, so the join can run them for each left row.
   */
  private static BitSet tailThatBinds(Set<Var> variables, List<Stage> stages) {
    int start = firstToMention(variables, stages);
    if (start < stages.size()
        && stages.get(start).op() instanceof OpTriple triple
        && triple.getTriple().getSubject() instanceof Var subject) {
      start = firstToMention(Set.of(subject), stages);
    }
    BitSet tail = new BitSet();
    for (int i = start; i < stages.size(); i++) {
      Op op = stages.get(i).op();
      if (op instanceof OpTriple
          || op instanceof OpPath
          || op instanceof OpGraph
          || op instanceof OpExtend) {
        tail.set(i);
      } else if (!stages.get(i).isFilter()) {
        return new BitSet();
      }
    }
    return tail;
  }

  static int firstToMention(Set<Var> variables, List<Stage> stages) {
    return IntStream.range(0, stages.size())
        .filter(i -> !stages.get(i).isFilter() && stages.get(i).mentions().anyOf(variables))
        .findFirst()
        .orElse(stages.size());
  }

  private static Optional<JoinSplit> of(
      List<Stage> stages, Stage filter, JoinCondition condition, BitSet onTheRight) {
    Set<Var> rightVariables = new HashSet<>();
    onTheRight.stream().forEach(i -> rightVariables.addAll(stages.get(i).variables()));
    if (!condition.hasOnTheRight(rightVariables)) {
      return Optional.empty();
    }
    int start = onTheRight.nextSetBit(0);
    List<Stage> left = new ArrayList<>(stages.subList(0, start));
    List<Stage> right = new ArrayList<>();
    List<Expr> others = new ArrayList<>();
    for (int i = start; i < stages.size(); i++) {
      Stage stage = stages.get(i);
      boolean repeatable = stage.mentions().isRepeatable();
      if (!stage.isFilter()) {
        if (!repeatable) {
          return Optional.empty();
        }
        (onTheRight.get(i) ? right : left).add(stage);
      } else if (repeatable && !stage.mentions().anyOf(rightVariables)) {
        left.add(stage);
      } else if (repeatable && rightVariables.containsAll(stage.variables())) {
        right.add(stage);
      } else if (!canComeLast(stages, i)) {
        return Optional.empty();
      } else if (!stage.equals(filter)) {
        others.add(stage.condition());
      }
    }
    Set<Var> leftKeyed = UsedVariables.of(condition.left()).variables();
    return firstToMention(leftKeyed, left) < left.size()
        ? Optional.of(new JoinSplit(condition, left, right, others, start))
        : Optional.empty();
  }

  /** Whether a filter would see the same values at the end: no later stage can bind one anew. */
  private static boolean canComeLast(List<Stage> stages, int index) {
    Set<Var> open = new HashSet<>(stages.get(index).variables());
    open.removeAll(UsedVariables.boundFirst(Stage.join(stages.subList(0, index))));
    List<Stage> later = stages.subList(index + 1, stages.size());
    return firstToMention(open, later) == later.size();
  }
}
