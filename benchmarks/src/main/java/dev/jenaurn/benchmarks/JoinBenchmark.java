package dev.jenaurn.benchmarks;

import dev.jenaurn.sparql.UrnSettings;
import java.nio.file.Path;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.loader.DataLoader;
import org.apache.jena.tdb2.loader.LoaderFactory;

/** Joins UUID names that are IRIs on one side and upper-case strings on the other. */
public final class JoinBenchmark {
  private static final String START =
      "PREFIX urn: <https://w3id.org/jena-urn#> PREFIX : <http://example.org/> SELECT (COUNT(*) AS ?n) ";
  private static final String FILTER = START + "{ ?a :p ?x . ?b :q ?y FILTER(urn:equiv(?x, ?y)) }";
  private static final String BY_HAND =
      START + "{ { ?a :p ?x BIND(urn:key(?x) AS ?k) } { ?b :q ?y BIND(urn:key(?y) AS ?k) } }";

  /** Reads each name and joins nothing: the least that any join can cost on that store. */
  private static final String READ_ONLY =
      START + "{ { ?a :p ?x } UNION { ?b :q ?x } FILTER(STR(?x) != '') }";

  /** Plain Jena compares every pair, so it is only asked for this many. */
  private static final int FEW = 2_000;

  private JoinBenchmark() {}

  static void run(Path scratch) throws Exception {
    Timing.expect(
        0,
        Processes.java("6g", JoinBenchmark.class, scratch.toString()).inheritIO().start().waitFor(),
        "as the exit code");
  }

  /** Measures in this JVM, with TDB2 databases under the folder that is the argument. */
  public static void main(String[] args) throws Exception {
    DatasetGraph few = inMemory(FEW);
    double[] times =
        Timing.best(3, () -> count(few, FILTER, FEW, true), () -> count(few, FILTER, FEW, false));
    new Row("`urn:equiv` join, 2,000 a side, in memory", times[0], "rewrites off", times[1])
        .print();
    for (boolean tdb : new boolean[] {false, true}) {
      for (int rows = 10_000; rows <= 1_000_000; rows *= 10) {
        compare(
            tdb ? onTdb2(Path.of(args[0], "tdb" + rows), rows) : inMemory(rows),
            rows,
            tdb ? "TDB2" : "in memory");
      }
    }
  }

  private static void compare(DatasetGraph data, int rows, String store) throws Exception {
    double[] times =
        Timing.best(
            rows < 1_000_000 ? 8 : 2,
            () -> count(data, FILTER, rows, true),
            () -> count(data, BY_HAND, rows, true),
            () -> count(data, READ_ONLY, 2 * rows, true));
    String work = String.format(Locale.ROOT, "`urn:equiv` join, %,d a side, %s", rows, store);
    new Row(work, times[0], "keyed by hand", times[1]).printWithin(1.5);
    new Row("The same", times[0], "only reading both sides", times[2]).print();
  }

  private static void count(DatasetGraph data, String query, int expected, boolean rewrites) {
    data.executeRead(
        () -> {
          try (QueryExec exec =
              QueryExec.dataset(data).query(query).set(UrnSettings.REWRITES, rewrites).build()) {
            Timing.expect(
                expected,
                Long.parseLong(exec.select().next().get("n").getLiteralLexicalForm()),
                "rows");
          }
        });
  }

  private static DatasetGraph inMemory(int rows) {
    DatasetGraph data = DatasetGraphFactory.create();
    generate(StreamRDFLib.dataset(data), rows);
    return data;
  }

  private static DatasetGraph onTdb2(Path folder, int rows) {
    return onTdb2(folder, out -> generate(out, rows));
  }

  /** Opens a database, and loads it if it is empty. */
  static DatasetGraph onTdb2(Path folder, Consumer<StreamRDF> statements) {
    DatasetGraph data = DatabaseMgr.connectDatasetGraph(folder.toString());
    if (data.calculateRead(data::isEmpty)) {
      DataLoader loader = LoaderFactory.phasedLoader(data, (format, values) -> {});
      loader.startBulk();
      statements.accept(loader.stream());
      loader.finishBulk();
    }
    return data;
  }

  private static void generate(StreamRDF out, int rows) {
    out.start();
    for (int i = 0; i < rows; i++) {
      String name = "urn:uuid:" + new UUID(i * 0x9E3779B97F4A7C15L, i);
      out.triple(Triple.create(iri("a" + i), iri("p"), NodeFactory.createURI(name)));
      out.triple(
          Triple.create(
              iri("b" + i),
              iri("q"),
              NodeFactory.createLiteralString(name.toUpperCase(Locale.ROOT))));
    }
    out.finish();
  }

  static Node iri(String local) {
    return NodeFactory.createURI("http://example.org/" + local);
  }
}
