package dev.jenaurn.benchmarks;

import dev.jenaurn.index.SpellingIndex;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.sys.TDBInternal;
import org.apache.jena.vocabulary.RDF;

/** Looks names up among many, of which one in ten is not in normal form, and joins them all. */
public final class SpellingBenchmark {
  private static final String START =
      "PREFIX urn: <https://w3id.org/jena-urn#> PREFIX : <http://example.org/> SELECT (COUNT(*) AS ?n) ";
  private static final int MANY = 1_000_000;
  private static final int FEWER = 100_000;
  private static final int QUERIES_PER_ROUND = 2_000;
  private static final int LOANS_PER_READER = 5;

  /**
   * A question about the names from the given one on, asked by equivalence and by exact spelling.
   * The exact form knows how each name is stored, so that both find the same rows.
   */
  private record Question(
      String title, int rows, IntFunction<String> ours, IntFunction<String> exact) {}

  private static final List<Question> QUESTIONS =
      List.of(
          new Question(
              "a constant",
              1,
              i -> "?book :id ?id FILTER(urn:equiv(?id, <" + name(i) + ">))",
              i -> "?book :id " + NodeFmtLib.strNT(stored(i))),
          new Question(
              "ten `VALUES`",
              10,
              i ->
                  values("?x", i, n -> NodeFactory.createURI(name(n)))
                      + " ?book :id ?id FILTER(urn:equiv(?id, ?x))",
              i -> values("?id", i, SpellingBenchmark::stored) + " ?book :id ?id"),
          new Question(
              "five rows of another pattern",
              LOANS_PER_READER,
              i -> reader(i) + " :borrowed ?x . ?book :id ?id FILTER(urn:equiv(?id, ?x))",
              i -> reader(i) + " :borrowed ?id . ?book :id ?id"));

  private SpellingBenchmark() {}

  static void run(Path scratch) throws Exception {
    Timing.expect(
        0,
        Processes.java("8g", SpellingBenchmark.class, scratch.toString())
            .inheritIO()
            .start()
            .waitFor(),
        "as the exit code");
  }

  /** Measures in this JVM. TDB2 databases under the folder that is the argument are used again. */
  public static void main(String[] args) throws Exception {
    build(Path.of(args[0]));
    DatasetGraph database = onTdb2(Path.of(args[0]), MANY);
    lookUp("TDB2", database, onTdb2(Path.of(args[0]), FEWER));
    double[] times =
        Timing.best(
            3,
            () ->
                count(
                    database,
                    "?reader :borrowed ?x . ?book :id ?id FILTER(urn:equiv(?id, ?x))",
                    MANY),
            () -> count(database, "?reader :borrowed ?id . ?book :id ?id", MANY));
    new Row(
            "`urn:equiv` join of 1,000,000 a side, TDB2 with the index",
            times[0],
            "Jena's join on one variable",
            times[1])
        .printWithin(2);
    lookUp("in memory", inMemory(MANY), inMemory(FEWER));
  }

  /** Each round opens the database anew, and so has neither an index nor cached terms. */
  private static void build(Path scratch) throws Exception {
    String question = QUESTIONS.get(0).ours().apply(0);
    TDBInternal.expel(onTdb2(scratch, MANY));
    weighBuild(onTdb2(scratch, MANY));
    double[] times =
        Timing.best(
            2,
            () -> SpellingIndex.addTo(reopened(scratch)),
            () -> count(reopened(scratch), question, 1));
    new Row("Build the index of 1,000,000 names, TDB2", times[0], "one scan", times[1])
        .printFaster(5);
  }

  private static DatasetGraph reopened(Path scratch) {
    TDBInternal.expel(onTdb2(scratch, MANY));
    return onTdb2(scratch, MANY);
  }

  /** Collects the garbage after every few milliseconds of a build, to see what is really held. */
  private static void weighBuild(DatasetGraph data) throws Exception {
    // The first build loads classes and tables that are not the index's.
    DatasetGraph small = DatabaseMgr.createDatasetGraph();
    small.executeWrite(() -> generate(StreamRDFLib.dataset(small), 100));
    SpellingIndex.addTo(small);
    long before = liveHeap();
    long peak = 0;
    CompletableFuture<Void> build = CompletableFuture.runAsync(() -> SpellingIndex.addTo(data));
    while (!build.isDone()) {
      Thread.sleep(3);
      peak = Math.max(peak, liveHeap() - before);
    }
    build.join();
    long kept = liveHeap() - before;
    Timing.expect(MANY + MANY / 10, SpellingIndex.status(data).names(), "names");
    Row.printCells(
        "Heap at the peak of that build",
        String.format(Locale.ROOT, "%.1f MB", peak / 1e6),
        String.format(Locale.ROOT, "kept: %.1f MB", kept / 1e6),
        String.format(Locale.ROOT, "%.2f × its size", (double) peak / kept),
        "≤ 1.5",
        Row.verdict(peak <= 1.5 * kept));
  }

  /** The size of all live objects. A collector's own figures round large arrays up to regions. */
  private static long liveHeap() throws JMException {
    String histogram =
        (String)
            ManagementFactory.getPlatformMBeanServer()
                .invoke(
                    new ObjectName("com.sun.management:type=DiagnosticCommand"),
                    "gcClassHistogram",
                    new Object[] {new String[0]},
                    new String[] {String[].class.getName()});
    String text = histogram.strip();
    return Long.parseLong(text.substring(text.lastIndexOf(' ') + 1));
  }

  private static void lookUp(String store, DatasetGraph many, DatasetGraph fewer) throws Exception {
    SpellingIndex.addTo(many);
    SpellingIndex.addTo(fewer);
    for (Question question : QUESTIONS) {
      double[] times =
          Timing.best(
              8,
              round(many, MANY, question.ours(), question.rows()),
              round(many, MANY, question.exact(), question.rows()),
              round(fewer, FEWER, question.ours(), question.rows()));
      double ours = times[0] / QUERIES_PER_ROUND;
      String work = "`urn:equiv` against " + question.title() + ", " + store;
      new Row(work, ours, "the exact pattern", times[1] / QUERIES_PER_ROUND).printWithin(3);
      new Row("The same", ours, "among 100,000", times[2] / QUERIES_PER_ROUND).printWithin(2);
    }
  }

  /** Each round asks about other names, so that TDB2's cache of terms does not hold them all. */
  private static Timing.Work round(
      DatasetGraph data, int names, IntFunction<String> pattern, int rows) {
    Random random = new Random(pattern.apply(0).hashCode());
    return () -> {
      for (int i = 0; i < QUERIES_PER_ROUND; i++) {
        count(data, pattern.apply(random.nextInt(names - rows)), rows);
      }
    };
  }

  private static void count(DatasetGraph data, String pattern, int expected) {
    data.executeRead(
        () -> {
          try (QueryExec exec =
              QueryExec.dataset(data).query(START + "{ " + pattern + " }").build()) {
            Timing.expect(
                expected,
                Long.parseLong(exec.select().next().get("n").getLiteralLexicalForm()),
                "rows");
          }
        });
  }

  private static DatasetGraph inMemory(int names) {
    DatasetGraph data = DatasetGraphFactory.createTxnMem();
    data.executeWrite(() -> generate(StreamRDFLib.dataset(data), names));
    return data;
  }

  private static DatasetGraph onTdb2(Path scratch, int names) {
    return JoinBenchmark.onTdb2(scratch.resolve("spellings" + names), out -> generate(out, names));
  }

  private static void generate(StreamRDF out, int names) {
    out.start();
    for (int i = 0; i < names; i++) {
      out.triple(Triple.create(JoinBenchmark.iri("book" + i), JoinBenchmark.iri("id"), stored(i)));
      out.triple(
          Triple.create(
              JoinBenchmark.iri("reader" + i / LOANS_PER_READER),
              JoinBenchmark.iri("borrowed"),
              stored(i)));
      if (i % 10 == 0) {
        // The normal form is in the store too, so the join must try both spellings.
        out.triple(
            Triple.create(
                NodeFactory.createURI(name(i)), RDF.Nodes.type, JoinBenchmark.iri("Name")));
      }
    }
    out.finish();
  }

  private static String name(int i) {
    return "urn:uuid:" + new UUID(i * 0x9E3779B97F4A7C15L, i);
  }

  private static Node stored(int i) {
    return i % 10 == 0
        ? NodeFactory.createLiteralString(name(i).toUpperCase(Locale.ROOT))
        : NodeFactory.createURI(name(i));
  }

  private static String reader(int i) {
    return ":reader" + i / LOANS_PER_READER;
  }

  private static String values(String variable, int first, IntFunction<Node> term) {
    return IntStream.range(first, first + 10)
        .mapToObj(term)
        .map(NodeFmtLib::strNT)
        .collect(Collectors.joining(" ", "VALUES " + variable + " { ", " }"));
  }
}
