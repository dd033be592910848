package dev.jenaurn.archive.compare.internal.graph;

import static dev.jenaurn.archive.compare.internal.graph.Pairing.NONE;

import dev.jenaurn.archive.compare.internal.graph.BlankGraph.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/**
 * Pairs the groups of joined blank nodes that are the same on both sides. That can take exponential
 * time, so the search has a budget in proportion to the input.
 */
final class ExactSearch {
  private static final int STEPS_AT_LEAST = 2_000_000;
  private static final int STEPS_FOR_A_STATEMENT = 20;

  /** A node to be paired, and how it is reached from one that is paired before it. */
  private record Step(int node, Way way, int sibling) {}

  /** The neighbours of a node that have one colour, by one kind of statement. */
  private record Way(int from, long shape, int position, long colour) {}

  private final Pairing pairing;
  private final BlankGraph before;
  private final BlankGraph after;
  private final Set<Quad> laterStatements;
  private final BitSet planned = new BitSet();
  private long budget;
  private boolean gaveUp;

  private ExactSearch(Pairing pairing, Set<Quad> laterStatements) {
    this.pairing = pairing;
    this.before = pairing.before;
    this.after = pairing.after;
    this.laterStatements = laterStatements;
    this.budget = STEPS_AT_LEAST + (long) STEPS_FOR_A_STATEMENT * laterStatements.size();
  }

  /** Adds to a pairing, and tells whether every group was decided within the budget. */
  static boolean run(Pairing pairing, Set<Quad> laterStatements) {
    ExactSearch search = new ExactSearch(pairing, laterStatements);
    Map<Long, List<int[]>> candidates = pairing.after.components();
    pairing
        .before
        .components()
        .forEach(
            (hash, groups) -> search.pairAll(groups, candidates.getOrDefault(hash, List.of())));
    return !search.gaveUp;
  }

  private void pairAll(List<int[]> groups, List<int[]> candidates) {
    List<int[]> left = new ArrayList<>(candidates);
    for (int i = 0; i < groups.size() && !left.isEmpty(); i++) {
      List<Step> plan = plan(groups.get(i));
      for (int j = left.size() - 1; j >= 0 && budget > 0; j--) {
        if (left.get(j).length == plan.size() && search(plan, left.get(j))) {
          left.remove(j);
          break;
        }
      }
      gaveUp |= budget <= 0;
    }
  }

  /** Starts at the rarest colour, which leaves the fewest choices. */
  private List<Step> plan(int[] group) {
    Map<Long, Integer> counts = new HashMap<>();
    Arrays.stream(group).forEach(node -> counts.merge(before.colour[node], 1, Integer::sum));
    int first =
        Arrays.stream(group)
            .boxed()
            .min(Comparator.comparing(node -> counts.getOrDefault(before.colour[node], 0)))
            .orElseThrow();
    List<Step> plan =
        new ArrayList<>(List.of(new Step(first, new Way(NONE, 0, 0, before.colour[first]), 0)));
    planned.set(first);
    Map<Way, Integer> siblings = new HashMap<>();
    for (int i = 0; i < plan.size(); i++) {
      forEachWay(
          before,
          plan.get(i).node(),
          (way, node) -> {
            if (!planned.get(node)) {
              planned.set(node);
              plan.add(new Step(node, way, siblings.merge(way, 1, Integer::sum) - 1));
            }
          });
    }
    return plan;
  }

  private static void forEachWay(BlankGraph graph, int from, ObjIntConsumer<Way> action) {
    for (Statement statement : graph.statementsOf.get(from)) {
      for (int i = 0; i < statement.blanks().length; i++) {
        int node = statement.blanks()[i];
        if (node != from) {
          action.accept(new Way(from, statement.shape(), i, graph.colour[node]), node);
        }
      }
    }
  }

  /** Backtracks without recursion, as a list can have a million cells. */
  private boolean search(List<Step> plan, int[] group) {
    Map<Way, List<Integer>> choices = new HashMap<>();
    for (int node : group) {
      choices
          .computeIfAbsent(new Way(NONE, 0, 0, after.colour[node]), way -> new ArrayList<>(1))
          .add(node);
      forEachWay(
          after,
          node,
          (way, next) -> choices.computeIfAbsent(way, unused -> new ArrayList<>(1)).add(next));
    }
    int[] tried = new int[plan.size()];
    int depth = 0;
    while (depth >= 0 && depth < plan.size()) {
      Step step = plan.get(depth);
      Way way = step.way();
      int from = way.from() == NONE ? NONE : pairing.laterOf(way.from());
      List<Integer> options =
          choices.getOrDefault(new Way(from, way.shape(), way.position(), way.colour()), List.of());
      if (tried[depth] == options.size() || budget-- <= 0) {
        tried[depth--] = 0;
        if (depth >= 0) {
          pairing.unpair(plan.get(depth).node());
        }
      } else if (tryPair(
          step.node(), options.get((step.sibling() + tried[depth]++) % options.size()))) {
        // Equal siblings each start at a choice of their own, so thousands take no longer than one
        // each.
        depth++;
      }
    }
    return depth > 0;
  }

  private boolean tryPair(int early, int late) {
    List<Statement> statements = before.statementsOf.get(early);
    if (pairing.earlierOf(late) != NONE
        || statements.size() != after.statementsOf.get(late).size()) {
      return false;
    }
    pairing.pair(early, late);
    budget -= statements.size();
    for (Statement statement : statements) {
      if (isPaired(statement)
          && !laterStatements.contains(Quads.relabel(statement.quad(), this::later))) {
        pairing.unpair(early);
        return false;
      }
    }
    return true;
  }

  private boolean isPaired(Statement statement) {
    for (int node : statement.blanks()) {
      if (pairing.laterOf(node) == NONE) {
        return false;
      }
    }
    return true;
  }

  private Node later(Node blank) {
    return after.nodes.get(pairing.laterOf(before.number(blank)));
  }
}
