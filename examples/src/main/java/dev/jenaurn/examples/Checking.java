package dev.jenaurn.examples;

import dev.jenaurn.check.Checker;
import dev.jenaurn.check.Finding;
import dev.jenaurn.check.Rewriter;
import dev.jenaurn.file.RdfFile;
import java.nio.file.Path;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.RDFDataMgr;

/** Checks the names in a graph, and repairs those in a file. */
public final class Checking {
  private Checking() {}

  /** Takes an RDF file, such as {@code examples/data/loans.ttl}. */
  public static void main(String[] args) {
    Graph graph = RDFDataMgr.loadGraph(args[0]);
    for (Finding finding : Checker.standard().check(graph)) {
      System.out.println(finding.name() + ": " + finding.problem());
    }

    Rewriter.standard().rewrite(RdfFile.of(Path.of(args[0])), System.out);
  }
}
