package dev.jenaurn.links.lock;

import dev.jenaurn.links.lock.internal.document.Document;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.LocalFiles;
import dev.jenaurn.links.lock.internal.document.Outline;
import dev.jenaurn.links.lock.internal.jena.Documents;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.ontapi.GraphRepository;
import org.apache.jena.ontapi.UnionGraph;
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
  private final Map<List<Object>, Graph> byContent = new HashMap<>();
  private final Map<DocumentRequest, Graph> usersOwn = new HashMap<>();

  private OntologyRepository(Documents documents) {
    this.documents = documents;
  }

  /** An empty repository, which reads each graph when it is first asked for. */
  public static GraphRepository of(DocumentSource source) {
    return new OntologyRepository(source.documents());
  }

  /**
   * Jena asks this of each import, and makes an empty ontology if the answer is no or {@link #get}
   * fails. So an import is read here, where a failure reaches the caller.
   */
  @Override
  public boolean contains(String id) {
    if (!graphs.containsKey(id) && isImportedBy(graphs.values(), id)) {
      graphs.put(id, read(id));
    }
    return graphs.containsKey(id);
  }

  private static boolean isImportedBy(Collection<Graph> importers, String id) {
    Node ontology = NodeFactory.createURI(id);
    return importers.stream()
        .map(graph -> graph instanceof UnionGraph union ? union.getBaseGraph() : graph)
        .anyMatch(graph -> graph.contains(Node.ANY, OWL2.imports.asNode(), ontology));
  }

  @Override
  public Graph get(String id) {
    return graphs.computeIfAbsent(id, this::read);
  }

  private Graph read(String id) {
    DocumentRequest need = DocumentRequest.document(id);
    if (usersOwn.containsKey(need)) {
      return usersOwn.get(need);
    } else if (LocalFiles.at(id).isPresent() && isImportedBy(usersOwn.values(), id)) {
      return usersOwn.computeIfAbsent(need, file -> documents.parser(id).toGraph());
    }
    Document document = documents.require(need);
    Graph graph = documents.graph(id, document);
    // An ontology IRI and a version IRI often serve one file, and Jena refuses two graphs of one
    // name.
    return byContent.computeIfAbsent(
        List.of(DigestUtils.sha256Hex(document.bytes()), Outline.ofHeader(graph).names()),
        unused -> graph);
  }

  @Override
  public @Nullable Graph put(String id, Graph graph) {
    if (!(graph instanceof UnionGraph)) {
      Outline.ofHeader(graph).names().forEach(name -> usersOwn.put(name, graph));
      usersOwn.put(DocumentRequest.document(id), graph);
    }
    return graphs.put(id, graph);
  }

  @Override
  public Stream<String> ids() {
    return List.copyOf(graphs.keySet()).stream();
  }

  @Override
  public @Nullable Graph remove(String id) {
    Graph own = usersOwn.get(DocumentRequest.document(id));
    usersOwn.values().removeIf(graph -> graph.equals(own));
    return graphs.remove(id);
  }

  @Override
  public void clear() {
    Stream.of(graphs, byContent, usersOwn).forEach(Map::clear);
  }
}
