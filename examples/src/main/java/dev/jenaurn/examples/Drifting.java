package dev.jenaurn.examples;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.links.drift.Drift;
import dev.jenaurn.links.drift.DriftChecker;
import dev.jenaurn.links.drift.DriftReport;
import java.io.IOException;
import java.time.Instant;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.RDFDataMgr;

/** Tells which of a file's citations said something else by 2023, from the archive alone. */
public final class Drifting {
  private Drifting() {}

  /** Takes an RDF file and an archive. */
  public static void main(String[] args) throws IOException {
    Graph graph = RDFDataMgr.loadGraph(args[0]);
    Instant until = Instant.parse("2023-01-01T00:00:00Z");
    try (Resolver resolver = Resolver.of(args[1])) {
      DriftReport report = DriftChecker.of(resolver).withUntil(until).check(graph);
      for (Drift drift : report.worstFirst()) {
        System.out.println(drift.state() + " " + drift.name() + ": " + drift.reason());
      }
    }
  }
}
