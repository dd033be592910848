package dev.jenaurn.links.lock;

import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.LocalFiles;
import dev.jenaurn.links.lock.internal.document.Outline;
import dev.jenaurn.links.lock.internal.jena.Documents;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.ontology.OntDocumentManager;
import org.apache.jena.ontology.OntModel;
import org.apache.jena.ontology.OntModelSpec;
import org.apache.jena.rdf.model.Model;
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
    copy.setDocumentManager(new Imports(source.documents()));
    return copy;
  }

  /** It leaves out Jena's caches, which are shared by the process and may hold live copies. */
  private static final class Imports extends OntDocumentManager {
    private final Documents documents;

    Imports(Documents documents) {
      this.documents = documents;
    }

    @Override
    protected void loadImport(OntModel model, String address, List<String> waiting) {
      Outline own = Outline.ofHeader(model.getBaseModel().getGraph());
      if (!own.names().contains(DocumentRequest.document(address))) {
        boolean isLocal = LocalFiles.at(address).isPresent() && own.imports().contains(address);
        Graph graph =
            isLocal
                ? documents.parser(address).toGraph()
                : documents.graph(address, documents.require(DocumentRequest.document(address)));
        Model imported = ModelFactory.createModelForGraph(graph);
        queueImports(imported, waiting, model.getProfile());
        model.addSubModel(imported, false);
      }
      model.addLoadedImport(address);
    }
  }
}
