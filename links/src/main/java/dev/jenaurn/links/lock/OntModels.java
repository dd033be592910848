package dev.jenaurn.links.lock;

import dev.jenaurn.links.lock.internal.document.Outline;
import dev.jenaurn.links.lock.internal.jena.Documents;
import dev.jenaurn.links.lock.internal.jena.Imports;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.ontology.OntDocumentManager;
import org.apache.jena.ontology.OntModel;
import org.apache.jena.ontology.OntModelSpec;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.riot.RiotException;

/**
 * Gives Jena's older ontology API, {@code org.apache.jena.ontology}, its imports from a {@link
 * DocumentSource}. An import that cannot be had is a {@link RiotException}, where Jena only logs
 * it.
 */
@SuppressWarnings("removal") // Serving the users of that API is the point.
public final class OntModels {
  private OntModels() {}

  /** Reads the ontology in a file or at a web address, with all that it imports. */
  public static OntModel read(DocumentSource source, String address, OntModelSpec spec) {
    OntModel model =
        ModelFactory.createOntologyModel(spec(source, spec), source.parser(address).toModel());
    model.loadImports();
    return model;
  }

  /** A copy of a specification, whose models read their imports from the source. */
  public static OntModelSpec spec(DocumentSource source, OntModelSpec spec) {
    OntModelSpec copy = new OntModelSpec(spec);
    copy.setDocumentManager(new Manager(source.documents()));
    return copy;
  }

  /** It leaves out Jena's caches, which are shared by the process and may hold live copies. */
  private static final class Manager extends OntDocumentManager {
    private final Documents documents;

    Manager(Documents documents) {
      this.documents = documents;
    }

    @Override
    protected void loadImports(OntModel model, List<String> waiting) {
      Graph own = model.getBaseModel().getGraph();
      Imports imports = new Imports(documents).of(own);
      Set<Graph> added = new HashSet<>(Set.of(own));
      while (!waiting.isEmpty()) {
        String address = waiting.remove(0);
        if (!model.hasLoadedImport(address) && !ignoringImport(address)) {
          Graph graph = imports.graph(address);
          if (added.add(graph)) {
            waiting.addAll(Outline.ofHeader(graph).imports());
            model.addSubModel(ModelFactory.createModelForGraph(graph), false);
          }
          model.addLoadedImport(address);
        }
      }
      model.rebind();
    }
  }
}
