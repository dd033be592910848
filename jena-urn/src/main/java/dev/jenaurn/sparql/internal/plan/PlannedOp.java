package dev.jenaurn.sparql.internal.plan;

import java.util.function.UnaryOperator;
import org.apache.jena.atlas.io.IndentedWriter;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVisitor;
import org.apache.jena.sparql.algebra.Transform;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpExt;
import org.apache.jena.sparql.serializer.SerializationContext;
import org.apache.jena.sparql.util.NodeIsomorphismMap;

/** An operator of ours, whose operands Jena's transforms can reach as those of any other. */
abstract class PlannedOp extends OpExt {
  PlannedOp(String name) {
    super(name);
  }

  /** This operator with a transform applied to all that it holds. */
  abstract Op map(UnaryOperator<Op> transform);

  /** Jena calls this to put values in for variables, and to make the default graph a union. */
  @Override
  public final Op apply(Transform transform) {
    return map(op -> Transformer.transform(transform, op));
  }

  /** Jena calls this to turn triples into quads, as TDB2 needs. */
  @Override
  public final Op apply(Transform transform, OpVisitor before, OpVisitor after) {
    return map(op -> Transformer.transformSkipService(transform, null, op, before, after));
  }

  static void outputOperands(Op left, Op right, IndentedWriter out, SerializationContext context) {
    out.println();
    left.output(out, context);
    out.ensureStartOfLine();
    right.output(out, context);
  }

  @Override
  public final boolean equalTo(Op other, NodeIsomorphismMap labels) {
    return other instanceof PlannedOp ours && effectiveOp().equalTo(ours.effectiveOp(), labels);
  }

  @Override
  public final int hashCode() {
    return effectiveOp().hashCode();
  }
}
