package dev.jenaurn.sparql.internal.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpTriple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.util.VarUtils;
import org.apache.jena.vocabulary.RDF;

/**
 * Reorders a pattern to be run with one of its names given. Jena's own ordering cannot be relied
 * on: it rates {@code ?book :status :lent} as highly as {@code ?book :id <the name>}.
 */
final class LookupOrder {
  private LookupOrder() {}

  /**
   * The pattern, starting at a triple that has the variable as its subject or object. Empty unless
   * such a triple is among those that it begins with, where a value given beforehand changes
   * nothing but the speed.
   */
  static Optional<Op> startingAt(Var name, Op pattern) {
    List<Stage> stages = Stage.split(pattern);
    if (!stages.isEmpty() && stages.get(0).op() instanceof OpGraph graph) {
      return startingAt(name, graph.getSubOp())
          .filter(inside -> !name.equals(graph.getNode()))
          .map(inside -> joined(List.of(Stage.following(graph.copy(inside))), stages, 1));
    }
    List<Triple> triples = new ArrayList<>();
    List<Stage> filters = new ArrayList<>();
    Set<Var> bound = new HashSet<>();
    for (Stage stage : stages) {
      if (stage.op() instanceof OpTriple triple) {
        triples.add(triple.getTriple());
        bound.addAll(stage.variables());
      } else if (stage.isFilter()
          && stage.mentions().isRepeatable()
          && bound.containsAll(stage.variables())) {
        filters.add(stage);
      } else {
        break;
      }
    }
    if (triples.stream().noneMatch(triple -> touches(triple, Set.of(name)))) {
      return Optional.empty();
    }
    List<Stage> head = outwardsFrom(name, triples);
    head.addAll(filters);
    return Optional.of(joined(head, stages, head.size()));
  }

  /** Whether a pattern names a resource or lists its values, and so may well have few rows. */
  static boolean looksSelective(Op pattern) {
    return Stage.split(pattern).stream()
        .anyMatch(
            stage -> {
              if (stage.op() instanceof OpGraph graph) {
                return looksSelective(graph.getSubOp());
              }
              return stage.op() instanceof OpTriple triple
                  ? namesAResource(triple.getTriple())
                  : !stage.wraps();
            });
  }

  private static boolean namesAResource(Triple triple) {
    return triple.getSubject().isConcrete()
        || (triple.getObject().isConcrete() && !triple.getPredicate().equals(RDF.Nodes.type));
  }

  /** Each triple is a pattern of its own, which keeps Jena from reordering them. */
  private static List<Stage> outwardsFrom(Var name, List<Triple> triples) {
    List<Triple> rest = new ArrayList<>(triples);
    Set<Var> known = new HashSet<>(Set.of(name));
    List<Stage> ordered = new ArrayList<>();
    while (!rest.isEmpty()) {
      Triple next =
          Collections.max(
              rest,
              Comparator.comparing((Triple triple) -> known.contains(triple.getSubject()))
                  .thenComparing(triple -> touches(triple, known)));
      rest.remove(next);
      VarUtils.addVarsFromTriple(known, next);
      ordered.add(Stage.following(new OpTriple(next).asBGP()));
    }
    return ordered;
  }

  private static boolean touches(Triple triple, Set<Var> variables) {
    return variables.contains(triple.getSubject()) || variables.contains(triple.getObject());
  }

  private static Op joined(List<Stage> head, List<Stage> stages, int replaced) {
    List<Stage> all = new ArrayList<>(head);
    all.addAll(stages.subList(replaced, stages.size()));
    return Stage.join(all);
  }
}
