package dev.jenaurn.links.lock;

import dev.jenaurn.links.lock.internal.document.Outline;
import dev.jenaurn.links.lock.internal.jena.Documents;
import dev.jenaurn.links.lock.internal.jena.Imports;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.ontapi.GraphRepository;
import org.apache.jena.ontapi.OntModelFactory;
import org.apache.jena.ontapi.UnionGraph;
import org.apache.jena.ontapi.utils.Graphs;
import org.apache.jena.riot.RiotException;
import org.apache.jena.vocabulary.OWL2;
import org.jspecify.annotations.Nullable;

/**
 * Gives {@code jena-ontapi}, which must be on the class path, its imports from a {@link
 * DocumentSource}.
 *
 * <pre>{@code
 * OntModel model = OntModelFactory.createModel(graph, OntSpecification.OWL2_DL_MEM, OntologyRepository.of(source));
 * }</pre>
 *
 * <p>An import that cannot be had is a {@link RiotException}, where Jena's own repository makes it
 * an empty ontology. Like that one, this is for one thread.
 */
public final class OntologyRepository implements GraphRepository {
  private final Documents documents;
  private final Map<String, Graph> graphs = new LinkedHashMap<>();
  private final IdentityHashMap<Graph, UnionGraph> unions = new IdentityHashMap<>();
  private Imports imports;

  private OntologyRepository(Documents documents) {
    this.documents = documents;
    this.imports = new Imports(documents);
  }

  /** An empty repository, which reads each graph when it is first asked for. */
  public static GraphRepository of(DocumentSource source) {
    return new OntologyRepository(source.documents());
  }

  /**
   * Jena asks this of an import that is added to a model, and makes an empty ontology if the answer
   * is no or {@link #get} fails. So it is read here, where a failure reaches the caller.
   */
  @Override
  public boolean contains(String id) {
    Node ontology = NodeFactory.createURI(id);
    if (!graphs.containsKey(id)
        && unions.keySet().stream()
            .anyMatch(graph -> graph.contains(Node.ANY, OWL2.imports.asNode(), ontology))) {
      graphs.put(id, imports.graph(id));
    }
    return graphs.containsKey(id);
  }

  @Override
  public Graph get(String id) {
    return graphs.computeIfAbsent(id, imports::graph);
  }

  @Override
  public @Nullable Graph put(String id, Graph graph) {
    Graph replaced = graphs.put(id, graph);
    if (!(graph instanceof UnionGraph union)) {
      imports.of(graph);
    } else if (unions.putIfAbsent(union.getBaseGraph(), union) == null) {
      linkImports(union);
    }
    return replaced;
  }

  /**
   * Builds the hierarchy before Jena does. Jena would add an {@code owl:imports} of each version
   * IRI to the importer, and pass over the imports of a graph that has no single header.
   */
  private void linkImports(UnionGraph top) {
    Queue<UnionGraph> waiting = new ArrayDeque<>(List.of(top));
    while (!waiting.isEmpty()) {
      UnionGraph importer = waiting.remove();
      for (String url : Outline.ofHeader(importer.getBaseGraph()).imports()) {
        Graph graph = get(url);
        UnionGraph union = graph instanceof UnionGraph known ? known : unions.get(graph);
        if (union == null) {
          union = OntModelFactory.createUnionGraph(graph);
          unions.put(graph, union);
          waiting.add(union);
        }
        UnionGraph imported = firstOfItsName(union);
        graphs.put(url, imported);
        link(importer, imported);
      }
    }
  }

  /** Jena refuses two graphs of one name, so a second one that differs goes below the first. */
  private UnionGraph firstOfItsName(UnionGraph union) {
    Graph graph = union.getBaseGraph();
    Graph named =
        Graphs.findOntologyNameNode(graph)
            .map(name -> graphs.computeIfAbsent(name.toString(), unused -> union))
            .orElse(union);
    if (!(named instanceof UnionGraph first) || first.equals(union)) {
      return union;
    } else if (!first.getBaseGraph().isIsomorphicWith(graph)) {
      link(first, union);
    }
    return first;
  }

  private static void link(UnionGraph importer, UnionGraph imported) {
    Set<UnionGraph.EventManager> events =
        Stream.of(importer, imported).map(UnionGraph::getEventManager).collect(Collectors.toSet());
    events.forEach(UnionGraph.EventManager::off);
    try {
      importer.addSubGraphIfAbsent(imported);
    } finally {
      events.forEach(UnionGraph.EventManager::on);
    }
  }

  @Override
  public Stream<String> ids() {
    return List.copyOf(graphs.keySet()).stream();
  }

  @Override
  public @Nullable Graph remove(String id) {
    return graphs.remove(id);
  }

  @Override
  public void clear() {
    graphs.clear();
    unions.clear();
    imports = new Imports(documents);
  }
}
