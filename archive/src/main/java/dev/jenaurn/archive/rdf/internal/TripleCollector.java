package dev.jenaurn.archive.rdf.internal;

import dev.jenaurn.archive.rdf.internal.limit.ParseBudget;
import dev.jenaurn.archive.rdf.internal.limit.RdfLimits;
import dev.jenaurn.archive.rdf.internal.limit.UnreadableRdf;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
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
  /** The length of what each blank node's label starts with. */
  static final int SCOPE_LENGTH = 32;

  private final ParseBudget budget;
  private final Graph graph = GraphFactory.createDefaultGraph();
  private final Map<Node, Graph> namedGraphs = new LinkedHashMap<>();
  private final Set<Triple> alsoInDefaultGraph = new HashSet<>();
  private final Set<Triple> inNamedGraphs = new HashSet<>();
  private final String scope = UUID.randomUUID().toString().replace("-", "");

  TripleCollector(RdfLimits limits) {
    this.budget = new ParseBudget(limits);
  }

  @Override
  public void triple(Triple triple) {
    Triple admitted = add(triple);
    if (inNamedGraphs.contains(admitted)) {
      alsoInDefaultGraph.add(admitted);
    }
  }

  @Override
  public void quad(Quad quad) {
    if (quad.isTriple() || quad.isDefaultGraph()) {
      triple(quad.asTriple());
      return;
    }
    int before = graph.size();
    Triple triple = add(quad.asTriple());
    if (inNamedGraphs.add(triple) && graph.size() == before) {
      alsoInDefaultGraph.add(triple);
    }
    namedGraphs
        .computeIfAbsent(admit(quad.getGraph()), name -> GraphFactory.createDefaultGraph())
        .add(triple);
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

  RdfDocument document(String base) {
    return page(base, Optional.empty(), List.of());
  }

  RdfDocument page(String base, Optional<String> title, List<String> warnings) {
    return new RdfDocument(graph, namedGraphs, alsoInDefaultGraph, base, title, warnings);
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

  /** A blank node gets a prefix of this document's own, so that it is no other document's node. */
  private Node admit(Node node) {
    if (node.isBlank()) {
      return NodeFactory.createBlankNode(scope + node.getBlankNodeLabel());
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
