package dev.jenaurn.archive.sparql.internal;

import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpProcedure;
import org.apache.jena.sparql.algebra.op.OpPropFunc;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.expr.E_Coalesce;
import org.apache.jena.sparql.expr.E_If;
import org.apache.jena.sparql.expr.E_LogicalAnd;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprLib;
import org.apache.jena.sparql.expr.Unstable;

/**
 * A look-up that a part of a query is sure to make for each row that it is given. Only these are
 * made ahead of time, so a name that the query guards against is never asked for.
 *
 * @param argument the name or URL, in terms of the row
 */
record UpcomingLookup(Kind kind, Expr argument) {
  /** What is wanted of the archives. */
  enum Kind {
    CAPTURE,
    DOCUMENT,
    HISTORY
  }

  static UpcomingLookup of(Kind kind, Node term) {
    return new UpcomingLookup(kind, ExprLib.nodeToExpr(term));
  }

  /** The look-ups in the first step that an operator applies to its input rows. */
  static Stream<UpcomingLookup> of(Op op) {
    return firstSteps(op).flatMap(UpcomingLookup::ofStep);
  }

  /** As {@link #of(Op)}, but only those of {@code SERVICE} and the property functions. */
  static Stream<UpcomingLookup> ofPatterns(Op op) {
    return firstSteps(op)
        .filter(step -> step instanceof OpService || step instanceof OpPropFunc)
        .flatMap(UpcomingLookup::ofStep);
  }

  private static Stream<Op> firstSteps(Op op) {
    if (op instanceof OpFilter
        || op instanceof OpExtend
        || op instanceof OpPropFunc
        || op instanceof OpProcedure
        || op instanceof OpGraph) {
      Op input = ((Op1) op).getSubOp();
      return passesInput(input) ? Stream.of(op) : firstSteps(input);
    }
    if (op instanceof OpUnion union) {
      return Stream.concat(firstSteps(union.getLeft()), firstSteps(union.getRight()));
    }
    if (op instanceof OpSequence sequence) {
      return sequence.getElements().stream()
          .filter(each -> !passesInput(each))
          .limit(1)
          .flatMap(UpcomingLookup::firstSteps);
    }
    return op instanceof Op2 pair ? firstSteps(pair.getLeft()) : Stream.of(op);
  }

  private static Stream<UpcomingLookup> ofStep(Op op) {
    if (op instanceof OpService service) {
      return Stream.of(of(Kind.DOCUMENT, service.getService()));
    }
    if (op instanceof OpPropFunc call
        && !call.getSubjectArgs().isList()
        && call.getObjectArgs().isList()) {
      return ArchiveFunctions.kindOfProperty(call.getProperty()).stream()
          .map(kind -> of(kind, call.getSubjectArgs().getArg()));
    }
    if (op instanceof OpFilter filter) {
      return filter.getExprs().getList().stream().limit(1).flatMap(UpcomingLookup::of);
    }
    return op instanceof OpExtend extend
        ? extend.getVarExprList().getExprs().values().stream().flatMap(UpcomingLookup::of)
        : Stream.empty();
  }

  /** The look-ups in an expression, without those that depend on a condition. */
  static Stream<UpcomingLookup> of(Expr expr) {
    if (expr instanceof ExprFunctionOp exists) {
      return of(exists.getGraphPattern());
    }
    if (!(expr instanceof ExprFunction call)) {
      return Stream.empty();
    }
    List<Expr> args = call.getArgs();
    if (ArchiveFunctions.looksUp(call) && args.stream().allMatch(UpcomingLookup::isRepeatable)) {
      return args.stream().map(name -> new UpcomingLookup(Kind.CAPTURE, name));
    }
    boolean isLazy =
        call instanceof E_LogicalAnd
            || call instanceof E_LogicalOr
            || call instanceof E_Coalesce
            || call instanceof E_If;
    return args.stream().limit(isLazy ? 1 : args.size()).flatMap(UpcomingLookup::of);
  }

  /** Whether it is cheap and safe to evaluate an expression one more time. */
  private static boolean isRepeatable(Expr expr) {
    return !(expr instanceof Unstable || expr instanceof ExprFunctionOp)
        && (!(expr instanceof ExprFunction call)
            || (!ArchiveFunctions.looksUp(call)
                && call.getArgs().stream().allMatch(UpcomingLookup::isRepeatable)));
  }

  private static boolean passesInput(Op op) {
    return op instanceof OpProcedure prefetch
        ? passesInput(prefetch.getSubOp())
        : op instanceof OpTable table && table.isJoinIdentity();
  }
}
