package dev.jenaurn.sparql;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.QueryExecBuilder;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionBase1;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.util.Context;

/** Runs queries and gives their results as text. */
final class Sparql {
  static final String PREFIXES =
      """
      PREFIX : <http://example.org/>
      PREFIX urn: <https://w3id.org/jena-urn#>
      PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
      """;

  private Sparql() {}

  static Query parse(String query) {
    return QueryFactory.create(PREFIXES + query, Syntax.syntaxARQ);
  }

  static String plan(String query) {
    return Algebra.optimize(Algebra.compile(parse(query))).toString();
  }

  static String plan(String query, Context settings) {
    return Algebra.optimize(
            Algebra.compile(parse(query)), Context.mergeCopy(ARQ.getContext(), settings))
        .toString();
  }

  /** Settings in which :count(x) is x, and counts its calls. */
  static Context counting(AtomicLong count) {
    FunctionRegistry functions = FunctionRegistry.createFrom(FunctionRegistry.get());
    functions.put(
        "http://example.org/count",
        iri ->
            new FunctionBase1() {
              @Override
              public NodeValue exec(NodeValue value) {
                count.incrementAndGet();
                return value;
              }
            });
    Context settings = new Context();
    FunctionRegistry.set(settings, functions);
    return settings;
  }

  /** The value of an expression as by STR, or "error". */
  static String eval(String expression) {
    return eval(expression, new Context());
  }

  static String eval(String expression, Context settings) {
    String query = "SELECT (COALESCE(STR(" + expression + "), 'error') AS ?v) {}";
    return rows(DatasetGraphFactory.empty(), query, settings).get(0);
  }

  /** One line for each solution, with local names for the example IRIs and - for no value. */
  static List<String> rows(DatasetGraph dataset, String query) {
    return rows(dataset, query, new Context());
  }

  static List<String> rows(DatasetGraph dataset, String query, Context settings) {
    return dataset.calculateRead(
        () -> {
          QueryExecBuilder builder = QueryExec.dataset(dataset).query(parse(query));
          settings.keys().forEach(key -> builder.set(key, settings.<Object>get(key)));
          try (QueryExec execution = builder.timeout(20, TimeUnit.SECONDS).build()) {
            RowSet rows = execution.select();
            return rows.stream().map(row -> line(row, rows.getResultVars())).toList();
          }
        });
  }

  static Context withoutIndex() {
    return new Context().set(UrnSettings.INDEX, false);
  }

  /** The steps of some work, counted by the bytes that its thread allocates: no clock is read. */
  static long steps(Runnable work) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    work.run();
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  static Context withoutRewrites() {
    return new Context().set(UrnSettings.REWRITES, false);
  }

  private static String line(Binding row, List<Var> variables) {
    return variables.stream().map(row::get).map(Sparql::text).collect(Collectors.joining(" "));
  }

  private static String text(Node term) {
    if (term == null) {
      return "-";
    }
    return term.isLiteral()
        ? term.getLiteralLexicalForm()
        : term.toString().replaceFirst("^http://example.org/", "");
  }
}
