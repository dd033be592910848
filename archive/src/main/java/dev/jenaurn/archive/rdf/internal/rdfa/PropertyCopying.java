package dev.jenaurn.archive.rdf.internal.rdfa;

import dev.jenaurn.file.internal.RdfLimits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;

/** HTML's property copying: {@code rdfa:copy} stands for all that an {@code rdfa:Pattern} says. */
final class PropertyCopying {
  private static final Node COPY = NodeFactory.createURI(Rdfa.NS + "copy");
  private static final Node PATTERN = NodeFactory.createURI(Rdfa.NS + "Pattern");

  private PropertyCopying() {}

  static void expand(List<Triple> triples, Consumer<Triple> out, RdfLimits.Budget budget) {
    Map<Node, List<Triple>> patterns = new HashMap<>();
    triples.stream()
        .filter(PropertyCopying::declaresPattern)
        .forEach(triple -> patterns.put(triple.getSubject(), new ArrayList<>()));
    Set<Node> used = new HashSet<>();
    for (Triple triple : triples) {
      List<Triple> pattern = patterns.get(triple.getSubject());
      if (pattern != null && !declaresPattern(triple)) {
        pattern.add(triple);
      }
      if (triple.getPredicate().equals(COPY) && patterns.containsKey(triple.getObject())) {
        used.add(triple.getObject());
      }
    }
    Deque<Triple> pending = new ArrayDeque<>(triples);
    pending.removeIf(triple -> used.contains(triple.getSubject()));
    Set<Triple> copied = new HashSet<>();
    while (!pending.isEmpty()) {
      Triple triple = pending.pop();
      if (!triple.getPredicate().equals(COPY) || !used.contains(triple.getObject())) {
        out.accept(triple);
      } else if (copied.add(triple)) {
        for (Triple said : patterns.getOrDefault(triple.getObject(), List.of())) {
          budget.spend(said);
          pending.push(Triple.create(triple.getSubject(), said.getPredicate(), said.getObject()));
        }
      }
    }
  }

  private static boolean declaresPattern(Triple triple) {
    return triple.getPredicate().equals(RDF.Nodes.type) && triple.getObject().equals(PATTERN);
  }
}
