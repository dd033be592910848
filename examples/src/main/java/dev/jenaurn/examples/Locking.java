package dev.jenaurn.examples;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.links.lock.DocumentSource;
import dev.jenaurn.links.lock.Locker;
import dev.jenaurn.links.lock.OntModels;
import dev.jenaurn.links.lock.OntologyRepository;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.ontapi.OntModelFactory;
import org.apache.jena.ontapi.OntSpecification;
import org.apache.jena.ontology.OntModelSpec;
import org.apache.jena.query.ARQ;
import org.apache.jena.riot.RDFDataMgr;

/**
 * Locks what an ontology imports, and reads it from the lock in each of Jena's ways. The arguments
 * are the ontology's file and the folder for the lock.
 */
public final class Locking {
  private Locking() {}

  @SuppressWarnings("removal") // Jena's older ontology API is one of the ways.
  public static void main(String[] args) throws IOException {
    String file = args[0];
    Path folder = Path.of(args[1]);
    System.out.println(Locker.into(folder).lock(List.of(RdfFile.of(Path.of(file)))).summary());

    DocumentSource lock = DocumentSource.lock(folder);
    System.out.println(
        "RDFParser: " + lock.addImports(lock.parser(file).toGraph()).size() + " triples");

    var model =
        OntModelFactory.createModel(
            lock.parser(file).toGraph(), OntSpecification.OWL2_DL_MEM, OntologyRepository.of(lock));
    System.out.println("jena-ontapi: " + model.classes().count() + " classes");

    var older = OntModels.read(lock, file, OntModelSpec.OWL_MEM);
    System.out.println("OntModel: " + older.listClasses().toList().size() + " classes");

    lock.setIn(ARQ.getContext());
    for (String url : model.getID().imports().toList()) {
      System.out.println("RDFDataMgr: " + RDFDataMgr.loadGraph(url).size() + " triples");
    }
  }
}
