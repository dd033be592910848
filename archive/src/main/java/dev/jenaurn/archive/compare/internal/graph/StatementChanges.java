package dev.jenaurn.archive.compare.internal.graph;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;

/**
 * The statements to remove from one set and to add to it, to make it isomorphic to another. All
 * blank nodes are the first set's, or new.
 *
 * @param blankStatements the statements of both sets that have blank nodes, in those same terms
 * @param isDecided false if the search for an exact pairing of blank nodes was cut short
 */
public record StatementChanges(
    List<Quad> removed, List<Quad> added, List<Quad> blankStatements, boolean isDecided) {
  /** Compares two sets. */
  public static StatementChanges between(Set<Quad> before, Set<Quad> after) {
    List<Quad> removed = new ArrayList<>();
    List<Quad> added = new ArrayList<>();
    List<Quad> earlier = split(before, after, removed);
    List<Quad> later = split(after, before, added);
    Pairing pairing = new Pairing(new BlankGraph(earlier), new BlankGraph(later));
    boolean isDecided = ExactSearch.run(pairing, after);
    LikenessSearch.run(pairing);

    UnaryOperator<Node> names = namesInEarlierTerms(pairing);
    Set<Quad> renamed = new LinkedHashSet<>();
    later.forEach(quad -> renamed.add(Quads.relabel(quad, names)));
    earlier.stream().filter(quad -> !renamed.remove(quad)).forEach(removed::add);
    added.addAll(renamed);
    earlier.addAll(renamed);
    return new StatementChanges(removed, added, earlier, isDecided || renamed.isEmpty());
  }

  /** Gives the statements with blank nodes, and collects the others that the other side lacks. */
  private static List<Quad> split(Set<Quad> own, Set<Quad> other, List<Quad> lacking) {
    List<Quad> withBlanks = new ArrayList<>();
    for (Quad quad : own) {
      if (Quads.hasBlank(quad)) {
        withBlanks.add(quad);
      } else if (!other.contains(quad)) {
        lacking.add(quad);
      }
    }
    return withBlanks;
  }

  private static UnaryOperator<Node> namesInEarlierTerms(Pairing pairing) {
    String prefix = "new";
    for (Node taken : pairing.before.nodes) {
      while (taken.getBlankNodeLabel().startsWith(prefix)) {
        prefix += taken.getBlankNodeLabel().startsWith(prefix + "x") ? "y" : "x";
      }
    }
    List<Node> names = new ArrayList<>();
    for (int node = 0, fresh = 0; node < pairing.after.size(); node++) {
      int early = pairing.earlierOf(node);
      names.add(
          early == Pairing.NONE
              ? NodeFactory.createBlankNode(prefix + ++fresh)
              : pairing.before.nodes.get(early));
    }
    return blank -> names.get(pairing.after.number(blank));
  }
}
