package dev.jenaurn.archive.sparql.internal;

import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.atlas.io.IndentedWriter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.op.OpConditional;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpLateral;
import org.apache.jena.sparql.algebra.op.OpProcedure;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.procedure.Procedure;
import org.apache.jena.sparql.procedure.ProcedureRegistry;
import org.apache.jena.sparql.serializer.SerializationContext;
import org.apache.jena.sparql.util.PrintSerializableBase;

/**
 * Puts a {@link ReadAhead} before each operator that would look names up one row at a time. It goes
 * into the algebra as a procedure, which later transforms such as TDB2's can see through.
 */
final class Prefetching extends TransformCopy {
  private static final String PREFIX = "urn:x-jena-urn:prefetch:";

  static void register(ProcedureRegistry registry) {
    for (UpcomingLookup.Kind kind : UpcomingLookup.Kind.values()) {
      registry.put(PREFIX + kind, iri -> new Prefetch(kind));
    }
  }

  @Override
  public Op transform(OpFilter filter, Op input) {
    if (filter.getExprs().getList().stream().flatMap(UpcomingLookup::of).findAny().isEmpty()) {
      return super.transform(filter, input);
    }
    Op op = input;
    for (Expr condition : filter.getExprs()) {
      op = OpFilter.filterDirect(new ExprList(condition), ahead(UpcomingLookup.of(condition), op));
    }
    return op;
  }

  @Override
  public Op transform(OpExtend extend, Op input) {
    VarExprList bindings = extend.getVarExprList();
    if (bindings.getExprs().values().stream().flatMap(UpcomingLookup::of).findAny().isEmpty()) {
      return super.transform(extend, input);
    }
    Op op = input;
    for (Var var : bindings.getVars()) {
      Expr value = bindings.getExpr(var);
      op = OpExtend.create(ahead(UpcomingLookup.of(value), op), var, value);
    }
    return op;
  }

  @Override
  public Op transform(OpGroup group, Op input) {
    Stream<Expr> aggregated =
        group.getAggregators().stream()
            .map(ExprAggregator::getAggregator)
            .flatMap(
                each ->
                    each.getExprList() == null
                        ? Stream.empty()
                        : each.getExprList().getList().stream());
    Stream<Expr> keys = group.getGroupVars().getExprs().values().stream();
    return super.transform(
        group, ahead(Stream.concat(keys, aggregated).flatMap(UpcomingLookup::of), input));
  }

  @Override
  public Op transform(OpConditional optional, Op left, Op right) {
    return super.transform(optional, ahead(UpcomingLookup.of(right), left), right);
  }

  @Override
  public Op transform(OpLateral lateral, Op left, Op right) {
    return super.transform(lateral, ahead(UpcomingLookup.of(right), left), right);
  }

  @Override
  public Op transform(OpSequence sequence, List<Op> elements) {
    OpSequence result = OpSequence.create();
    for (Op element : elements) {
      if (element instanceof OpUnion) {
        UpcomingLookup.of(element)
            .forEach(need -> result.add(ahead(Stream.of(need), OpTable.unit())));
      }
      result.add(element);
    }
    return result;
  }

  private static Op ahead(Stream<UpcomingLookup> needs, Op input) {
    Op op = input;
    for (UpcomingLookup need :
        needs.filter(each -> !each.argument().isConstant()).distinct().toList()) {
      op =
          new OpProcedure(
              NodeFactory.createURI(PREFIX + need.kind()), new ExprList(need.argument()), op);
    }
    return op;
  }

  private static final class Prefetch extends PrintSerializableBase implements Procedure {
    private final UpcomingLookup.Kind kind;
    private ExprList args = new ExprList();

    Prefetch(UpcomingLookup.Kind kind) {
      this.kind = kind;
    }

    @Override
    public void build(Node iri, ExprList args, ExecutionContext execution) {
      this.args = args;
    }

    @Override
    public QueryIterator proc(QueryIterator input, ExecutionContext execution) {
      return ReadAhead.over(input, new UpcomingLookup(kind, args.get(0)), execution);
    }

    @Override
    public void output(IndentedWriter out, SerializationContext context) {
      output(out);
    }

    @Override
    public void output(IndentedWriter out) {
      out.print("prefetch " + kind + " " + args);
    }
  }
}
