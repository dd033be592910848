package dev.jenaurn.links.lock.internal.jena;

import dev.jenaurn.file.JsonLdContexts;
import dev.jenaurn.file.RdfFile;
import dev.jenaurn.file.internal.RdfEdit;
import dev.jenaurn.file.internal.RdfSource;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.LocalFiles;
import dev.jenaurn.links.lock.internal.document.Outline;
import dev.jenaurn.links.lock.internal.document.Unavailable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.graph.GraphFactory;

/**
 * The imports of one reading. A document is read once, under however many addresses it is imported,
 * and not at all if it is one of the importers. Its named graphs go into its default graph.
 */
public final class Imports {
  private record Import(String url, String importer) {}

  private final Documents documents;

  /** By each address and identity. What went to a stream has the empty graph. */
  private final Map<Object, Graph> graphs = new HashMap<>();

  /** The files that the user's own import. A fetched document cannot have a file read. */
  private final Set<String> ownImports = new HashSet<>();

  /** Files come first, as they may have the IRIs of other imports. */
  private final Deque<Import> waiting = new ArrayDeque<>();

  /** The first document that had each ontology IRI. */
  private final Map<String, String> ontologies = new HashMap<>();

  private JsonLdContexts contextsOfFiles;

  public Imports(Documents documents) {
    this.documents = documents;
    this.contextsOfFiles = documents.forFiles();
  }

  /** Adds a graph of the user's as an importer. */
  public Imports of(Graph own) {
    addOwn("the graph", Outline.ofHeader(own), own);
    return this;
  }

  /** Sends files to a stream as they are, and adds them as importers. */
  public Imports of(List<RdfFile> files, StreamRDF out) {
    for (RdfFile file : files) {
      Outline outline = new Outline(out);
      RdfSource.load(LocalFiles.withLocalContexts(file), outline);
      file.path().ifPresent(path -> graphs.put(LocalFiles.real(path), Graph.emptyGraph));
      addOwn(file.name(), outline, Graph.emptyGraph);
      contextsOfFiles = file.contexts();
    }
    return this;
  }

  private void addOwn(String name, Outline outline, Graph graph) {
    outline.names().forEach(iri -> graphs.put(iri, graph));
    addImports(name, outline, true);
  }

  private void addImports(String importer, Outline outline, boolean isOwn) {
    outline.iris().stream().limit(1).forEach(iri -> ontologies.putIfAbsent(iri, importer));
    for (String url : outline.imports()) {
      if (isOwn && LocalFiles.at(url).isPresent()) {
        ownImports.add(url);
        waiting.addFirst(new Import(url, importer));
      } else {
        waiting.addLast(new Import(url, importer));
      }
    }
  }

  /** Sends all that the importers import to a stream, transitively. */
  public void readAll(StreamRDF out) {
    while (!waiting.isEmpty()) {
      Import next = waiting.remove();
      try {
        read(next.url(), out, Graph.emptyGraph);
      } catch (Unavailable e) {
        throw e.after(next.importer() + " imports ");
      }
    }
  }

  /** The graph of one import, which is the same object each time. */
  public Graph graph(String url) {
    Graph fresh = GraphFactory.createDefaultGraph();
    return read(url, StreamRDFLib.graph(fresh), fresh);
  }

  private Graph read(String url, StreamRDF out, Graph filled) {
    DocumentRequest need = DocumentRequest.document(url);
    Graph known = graphs.get(need);
    if (known != null) {
      return known;
    }
    boolean isFile = ownImports.contains(url);
    Documents.Content content =
        isFile
            ? documents.content(LocalFiles.at(url).orElseThrow(), contextsOfFiles)
            : documents.content(url, false);
    // A site may serve one file at both its ontology IRI and its version IRI.
    Graph graph =
        graphs.getOrDefault(content.identity(), graphs.get(List.of(content.digest(), need)));
    if (graph == null) {
      graph = filled;
      Outline outline = new Outline(RdfEdit.eachQuad(quad -> out.triple(quad.asTriple())));
      content.statements().accept(outline);
      graphs.put(content.identity(), graph);
      if (!content.digest().isEmpty()) {
        outline.names().forEach(name -> graphs.put(List.of(content.digest(), name), filled));
      }
      tellDoubts(need, outline);
      if (isFile) {
        addOwn(need.toString(), outline, graph);
      } else {
        addImports(need.toString(), outline, content.isOwn());
      }
    }
    graphs.put(need, graph);
    return graph;
  }

  /** A document shows what it is only when its statements have been sent, too late to leave out. */
  private void tellDoubts(DocumentRequest need, Outline outline) {
    if (documents.expectsOwnIri(need) && !outline.names().contains(need)) {
      documents.tell(need, "the own file that is read for it does not have this IRI");
    }
    outline.iris().stream()
        .limit(1)
        .filter(ontologies::containsKey)
        .forEach(
            iri ->
                documents.tell(
                    need,
                    "it is the ontology %s, and so is %s; both are read"
                        .formatted(iri, ontologies.get(iri))));
  }
}
