package dev.jenaurn.sparql.internal.plan;

import java.util.function.UnaryOperator;
import org.apache.jena.atlas.io.IndentedWriter;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIterProcessBinding;
import org.apache.jena.sparql.engine.iterator.QueryIterSingleton;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.expr.E_Exists;
import org.apache.jena.sparql.expr.E_NotExists;
import org.apache.jena.sparql.serializer.SerializationContext;
import org.jspecify.annotations.Nullable;

/**
 * {@code FILTER EXISTS} for a pattern that holds a {@link KeyJoin}. Jena's own cannot hold one: it
 * turns its pattern back into syntax, and searches it for variables.
 */
final class ExistsFilter extends PlannedOp {
  private final Op rows;
  private final Op pattern;
  private final boolean wanted;

  ExistsFilter(Op rows, Op pattern, boolean wanted) {
    super(wanted ? "urn-exists" : "urn-not-exists");
    this.rows = rows;
    this.pattern = pattern;
    this.wanted = wanted;
  }

  @Override
  public QueryIterator eval(QueryIterator input, ExecutionContext execution) {
    return new QueryIterProcessBinding(QC.execute(rows, input, execution), execution) {
      @Override
      public @Nullable Binding accept(Binding row) {
        QueryIterator matches =
            QC.execute(pattern, QueryIterSingleton.create(row, execution), execution);
        try {
          return matches.hasNext() == wanted ? row : null;
        } finally {
          matches.close();
        }
      }
    };
  }

  @Override
  public Op effectiveOp() {
    return OpFilter.filterDirect(wanted ? new E_Exists(pattern) : new E_NotExists(pattern), rows);
  }

  @Override
  Op map(UnaryOperator<Op> transform) {
    return new ExistsFilter(transform.apply(rows), transform.apply(pattern), wanted);
  }

  @Override
  public void outputArgs(IndentedWriter out, SerializationContext context) {
    outputOperands(rows, pattern, out, context);
  }
}
