package dev.jenaurn.benchmarks;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.links.lock.DocumentSource;
import dev.jenaurn.links.lock.Locker;
import dev.jenaurn.testing.Loopback;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.graph.GraphFactory;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.RDFS;

/**
 * Reads a made-up closure of 50 ontologies from a lock, beside Jena parsing the very same files.
 */
final class LockBenchmark {
  private static final int DOCUMENTS = 50;
  private static final int CLASSES = 500;
  private static final long TRIPLES = DOCUMENTS * (3L * CLASSES + 1);
  private static final String IMPORTS = " <" + OWL2.imports + "> ";

  private LockBenchmark() {}

  static void run(Path scratch) throws Exception {
    Path lock = scratch.resolve("lock");
    Path main = scratch.resolve("main.ttl");
    try (Loopback site =
        Loopback.serve(
            exchange ->
                Loopback.reply(
                    exchange,
                    200,
                    ontology(Integer.parseInt(Loopback.target(exchange).substring(1))),
                    "Content-Type: text/turtle"))) {
      Files.writeString(main, "<>" + IMPORTS + "<" + site.base() + "/0> .");
      Locker.into(lock).lock(List.of(RdfFile.of(main)));
    }
    List<Path> copies;
    try (Stream<Path> files = Files.list(lock.resolve("files"))) {
      copies = files.filter(file -> file.toString().endsWith(".ttl")).toList();
    }
    double[] best =
        Timing.best(
            30,
            () -> {
              Graph graph = GraphFactory.createDefaultGraph();
              DocumentSource.lock(lock)
                  .readWithImports(List.of(RdfFile.of(main)), StreamRDFLib.graph(graph));
              Timing.expect(TRIPLES + 1, graph.size(), "triples from the lock");
            },
            () -> {
              Graph graph = GraphFactory.createDefaultGraph();
              copies.forEach(file -> RDFParser.source(file).parse(graph));
              Timing.expect(TRIPLES, graph.size(), "triples from the files");
            });
    new Row(
            "Opening a lock and reading a closure of 50 documents",
            best[0],
            "Jena on the same files",
            best[1])
        .printWithin(1.2);
  }

  /** Each imports the next, and the last the first. */
  private static String ontology(int number) {
    StringBuilder text =
        new StringBuilder(
            "@prefix : <http://terms.example/"
                + number
                + "#> .\n@prefix rdfs: <"
                + RDFS.uri
                + "> .\n");
    text.append("<>" + IMPORTS + "<" + (number + 1) % DOCUMENTS + "> .\n");
    for (int i = 0; i < CLASSES; i++) {
      text.append(
          ":C"
              + i
              + " a rdfs:Class ; rdfs:label \"Made-up class "
              + i
              + "\"@en ; rdfs:subClassOf :C"
              + i / 2
              + " .\n");
    }
    return text.toString();
  }
}
