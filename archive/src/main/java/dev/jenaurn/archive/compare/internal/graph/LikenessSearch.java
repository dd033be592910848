package dev.jenaurn.archive.compare.internal.graph;

import static dev.jenaurn.archive.compare.internal.graph.Pairing.NONE;

import dev.jenaurn.archive.compare.internal.graph.BlankGraph.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.vocabulary.RDF;

/**
 * Pairs the blank nodes that are left, the most alike first, so that an edit inside a restriction
 * or a list shows as that edit. Any pairing gives a true difference; a good one gives a short one.
 */
final class LikenessSearch {
  /** A feature that more pairs than this share says too little to try them all. */
  private static final int MOST_PAIRS = 64;

  /** Comparing nodes with more statements than this, again and again, would take too long. */
  private static final int MOST_STATEMENTS = 256;

  private record Candidate(int early, int late, int score) {}

  private final Pairing pairing;
  private final PriorityQueue<Candidate> queue =
      new PriorityQueue<>(
          Comparator.comparingInt(Candidate::score)
              .reversed()
              .thenComparingInt(Candidate::early)
              .thenComparingInt(Candidate::late));

  private LikenessSearch(Pairing pairing) {
    this.pairing = pairing;
  }

  static void run(Pairing pairing) {
    LikenessSearch search = new LikenessSearch(pairing);
    search.propose(
        IntStream.range(0, pairing.before.size()), IntStream.range(0, pairing.after.size()));
    for (Candidate best; (best = search.queue.poll()) != null; ) {
      if (pairing.laterOf(best.early()) == NONE && pairing.earlierOf(best.late()) == NONE) {
        pairing.pair(best.early(), best.late());
        search.propose(
            neighbours(pairing.before, best.early()), neighbours(pairing.after, best.late()));
      }
    }
  }

  private static IntStream neighbours(BlankGraph graph, int node) {
    return graph.statementsOf.get(node).stream()
        .flatMapToInt(statement -> Arrays.stream(statement.blanks()))
        .distinct();
  }

  private void propose(IntStream earlyNodes, IntStream lateNodes) {
    Map<Long, List<Integer>> late = byFeature(pairing.after, lateNodes);
    Set<Long> proposed = new HashSet<>();
    byFeature(pairing.before, earlyNodes)
        .forEach(
            (feature, ones) -> {
              List<Integer> others = late.getOrDefault(feature, List.of());
              boolean few = (long) ones.size() * others.size() <= MOST_PAIRS;
              for (int i = 0; i < ones.size(); i++) {
                // Of many that share a feature, only those in the same place are tried.
                for (int j = few ? 0 : i;
                    j < (few ? others.size() : Math.min(i + 1, others.size()));
                    j++) {
                  if (proposed.add((long) ones.get(i) << 32 | others.get(j))) {
                    consider(ones.get(i), others.get(j));
                  }
                }
              }
            });
  }

  private Map<Long, List<Integer>> byFeature(BlankGraph graph, IntStream nodes) {
    Map<Long, List<Integer>> index = new LinkedHashMap<>();
    nodes
        .filter(node -> earlySelf(graph, node) == NONE)
        .forEach(
            node -> {
              index.computeIfAbsent(graph.content[node], unused -> new ArrayList<>(1)).add(node);
              for (Statement statement : statements(graph, node)) {
                index
                    .computeIfAbsent(feature(graph, node, statement), unused -> new ArrayList<>(1))
                    .add(node);
              }
            });
    return index;
  }

  /**
   * Two nodes are worth pairing if the same thing points at both, they are list cells with the same
   * item, or most of what they say agrees.
   */
  private void consider(int early, int late) {
    Set<Long> features = new HashSet<>();
    List<Statement> own = statements(pairing.before, early);
    own.forEach(statement -> features.add(feature(pairing.before, early, statement)));
    int shared = 0;
    int anchored = 0;
    boolean sameItem = false;
    List<Statement> other = statements(pairing.after, late);
    for (Statement statement : other) {
      if (features.contains(feature(pairing.after, late, statement))) {
        shared++;
        sameItem |=
            statement.quad().getPredicate().equals(RDF.Nodes.first) && statement.hasSubject(late);
        anchored += statement.hasSubject(late) ? 0 : 1;
      }
    }
    boolean sameContent = pairing.before.content[early] == pairing.after.content[late];
    if (anchored > 0 || sameItem || 2 * shared > Math.max(own.size(), other.size())) {
      queue.add(
          new Candidate(
              early, late, 4 * shared + (sameContent || sameItem ? 2 : 0) + Math.min(anchored, 1)));
    }
  }

  private static List<Statement> statements(BlankGraph graph, int node) {
    List<Statement> all = graph.statementsOf.get(node);
    return all.subList(0, Math.min(all.size(), MOST_STATEMENTS));
  }

  /** Equal for two statements that would be one if their nodes were paired. */
  private long feature(BlankGraph graph, int node, Statement statement) {
    return statement.seenFrom(
        node,
        other ->
            earlySelf(graph, other) == NONE ? graph.content[other] : earlySelf(graph, other) + 2L);
  }

  /** The number on the earlier side of a node that is paired; else {@link Pairing#NONE}. */
  private int earlySelf(BlankGraph graph, int node) {
    if (graph.equals(pairing.after)) {
      return pairing.earlierOf(node);
    }
    return pairing.laterOf(node) == NONE ? NONE : node;
  }
}
