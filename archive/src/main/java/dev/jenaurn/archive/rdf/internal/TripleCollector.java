package dev.jenaurn.archive.rdf.internal;

import dev.jenaurn.archive.rdf.internal.limit.ParseBudget;
import dev.jenaurn.archive.rdf.internal.limit.RdfLimits;
import dev.jenaurn.archive.rdf.internal.limit.UnreadableRdf;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.graph.GraphFactory;

/** Gathers what a parser finds, within the limits. */
final class TripleCollector extends StreamRDFBase {
  private final ParseBudget budget;
  private final Graph graph = GraphFactory.createDefaultGraph();
  private final Map<Node, Graph> namedGraphs = new LinkedHashMap<>();
  private final Map<Node, Node> blankNodes = new HashMap<>();

  TripleCollector(RdfLimits limits) {
    this.budget = new ParseBudget(limits);
  }

  @Override
  public void triple(Triple triple) {
    add(triple);
  }

  @Override
  public void quad(Quad quad) {
    Triple triple = add(quad.asTriple());
    if (!quad.isTriple() && !quad.isDefaultGraph()) {
      namedGraphs
          .computeIfAbsent(admit(quad.getGraph()), name -> GraphFactory.createDefaultGraph())
          .add(triple);
    }
  }

  @Override
  public void prefix(String prefix, String iri) {
    budget.spendCharacters(iri.length());
    try {
      graph.getPrefixMapping().setNsPrefix(prefix, iri);
    } catch (PrefixMapping.IllegalPrefixException ignored) {
      // Prefixes are only a courtesy to writers, and Jena's must be XML names.
    }
  }

  RdfDocument document(String base, Optional<String> title) {
    return new RdfDocument(graph, namedGraphs, base, title);
  }

  private Triple add(Triple triple) {
    budget.spend(triple);
    Triple admitted = admit(triple);
    graph.add(admitted);
    return admitted;
  }

  private Triple admit(Triple triple) {
    return Triple.create(
        admit(triple.getSubject()), admit(triple.getPredicate()), admit(triple.getObject()));
  }

  /** Blank nodes are made anew: the binary syntaxes and {@code <_:x>} would choose their labels. */
  private Node admit(Node node) {
    if (node.isBlank()) {
      return blankNodes.computeIfAbsent(node, label -> NodeFactory.createBlankNode());
    }
    if (node.isTripleTerm()) {
      return NodeFactory.createTripleTerm(admit(node.getTriple()));
    }
    if (!node.isURI() && !node.isLiteral()) {
      throw UnreadableRdf.broken("it holds " + node + ", which is not an RDF term");
    }
    return node;
  }
}
