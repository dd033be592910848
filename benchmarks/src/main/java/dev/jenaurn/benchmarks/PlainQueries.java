package dev.jenaurn.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.function.FunctionRegistry;

/** Queries that use no URN. This class runs with and without our jars, so it uses none of them. */
public final class PlainQueries {
  /** Each with how often it runs in a round, so that short and long ones weigh about the same. */
  private record Repeated(String query, int times) {}

  private static final List<Repeated> QUERIES =
      List.of(
          new Repeated("SELECT * { :s7 :age ?age ; :name ?name }", 150),
          new Repeated("SELECT * { ?s :age ?a ; :knows ?o . ?o :age ?b FILTER(?a = ?b) }", 2),
          new Repeated(
              "SELECT * { ?s :age ?a OPTIONAL { ?s :name ?n } FILTER(?a IN (20, 30) && ?n != 'n1') }",
              4),
          new Repeated(
              "SELECT ?a (COUNT(*) AS ?n) { ?s :age ?a } GROUP BY ?a ORDER BY DESC(?n) LIMIT 5",
              8));

  private PlainQueries() {}

  /** Says whether our functions are there, then times one round for each line of input. */
  public static void main(String[] args) throws IOException {
    StringBuilder turtle = new StringBuilder("PREFIX : <http://example.org/>\n");
    for (int i = 0; i < 2000; i++) {
      turtle.append(
          ":s"
              + i
              + " :age "
              + i % 80
              + " ; :name 'n"
              + i
              + "' ; :knows :s"
              + i * 7 % 2000
              + " .\n");
    }
    DatasetGraph data = RDFParser.fromString(turtle.toString(), Lang.TURTLE).toDatasetGraph();
    System.out.println(FunctionRegistry.get().isRegistered("urn:equiv"));
    BufferedReader turns = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    while (turns.readLine() != null) {
      long start = System.nanoTime();
      long rows = 0;
      for (Repeated each : QUERIES) {
        for (int i = 0; i < each.times(); i++) {
          try (QueryExec exec =
              QueryExec.dataset(data)
                  .query("PREFIX : <http://example.org/> " + each.query())
                  .build()) {
            rows += exec.select().stream().count();
          }
        }
      }
      System.out.println((System.nanoTime() - start) + " " + rows);
    }
  }
}
