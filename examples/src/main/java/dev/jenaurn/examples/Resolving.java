package dev.jenaurn.examples;

import dev.jenaurn.archive.Resolution;
import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.ArchivedRdf;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.name.Duri;
import java.io.IOException;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.Dataset;
import org.apache.jena.query.DatasetFactory;
import org.apache.jena.update.UpdateExecution;

/** Finds the capture of a dated name, reads its RDF, and loads it with SPARQL. */
public final class Resolving {
  private Resolving() {}

  /** Takes one archive: the folder that {@link WriteDemo} makes. */
  public static void main(String[] args) throws IOException {
    try (Resolver resolver = Resolver.of(args[0])) {
      Duri page = Duri.parse("urn:duri:2014:http://seeds.example/");
      if (resolver.resolve(page) instanceof Resolution.Found found) {
        System.out.println("captured:  " + found.capture().time() + ", " + found.match());
        System.out.println("bracketed: " + found.isBracketed());
      }

      ArchivedRdf rdf = ArchivedRdf.of(resolver);
      Graph graph = rdf.read(page);
      String thing = rdf.interpret(page.toTdb()).label().orElse("no label");
      System.out.println("it says:   " + graph.size() + " triples about " + thing);

      Dataset dataset = DatasetFactory.create();
      ArchiveSettings.set(dataset, resolver);
      UpdateExecution.dataset(dataset)
          .update("LOAD <urn:duri:2019:http://vocab.example/seeds>")
          .execute();
      System.out.println(
          "loaded:    " + dataset.getDefaultModel().size() + " triples of the vocabulary");
    }
  }
}
