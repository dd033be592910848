package dev.jenaurn.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.algebra.optimize.RewriteFactory;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.engine.QueryEngineRegistry;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.sse.SSE;
import org.apache.jena.sparql.util.Context;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plans that are far deeper than any stack, which Jena's own optimizer is spared here. */
class DeepQueryTest {
  private static final int DEPTH = 50_000;
  private static final Op PATTERN = SSE.parseOp("(bgp (?s ?p ?o))");

  private static Op rewritten(Op plan) {
    Context context = ARQ.getContext().copy();
    Context.setCurrentDateTime(context);
    context.set(ARQConstants.sysOptimizerFactory, (RewriteFactory) any -> op -> op);
    QueryEngineRegistry.findFactory(plan, DatasetGraphFactory.empty(), context);
    return context
        .<RewriteFactory>get(ARQConstants.sysOptimizerFactory)
        .create(context)
        .rewrite(plan);
  }

  private static Op alternatives(String first) {
    Expr condition = SSE.parseExpr(first);
    Expr other = SSE.parseExpr("(= ?o 1)");
    for (int i = 0; i < DEPTH; i++) {
      condition = new E_LogicalOr(condition, other);
    }
    return OpFilter.filterDirect(condition, PATTERN);
  }

  private static Op branches(String first) {
    Op union = OpFilter.filterDirect(SSE.parseExpr(first), PATTERN);
    for (int i = 0; i < DEPTH; i++) {
      union = OpUnion.create(union, PATTERN);
    }
    return union;
  }

  @ParameterizedTest
  @CsvSource({"(= ?o 2), true", "(<urn:equiv> ?s ?o), true", "(= ?s ?o), false"})
  @SuppressWarnings("ReferenceEquality")
  void jenasPlanIsKeptUnlessItMayCompareNames(String deepest, boolean kept) {
    for (Op plan : List.of(alternatives(deepest), branches(deepest))) {
      assertThat(rewritten(plan) == plan).isEqualTo(kept);
    }
  }
}
