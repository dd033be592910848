package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.internal.compat.VersionGuard;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.E_Call;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementAssign;
import org.apache.jena.sparql.syntax.ElementBind;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.apache.jena.sparql.syntax.ElementService;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementTriplesBlock;
import org.apache.jena.sparql.syntax.ElementVisitorBase;
import org.apache.jena.sparql.syntax.ElementWalker;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a query may use archives. Queries that do not are run by Jena alone, at the cost of
 * this one walk.
 */
final class ArchiveUseDetector extends ElementVisitorBase {
  private boolean found;

  private ArchiveUseDetector() {}

  static boolean isIn(Query query) {
    ArchiveUseDetector use = new ArchiveUseDetector();
    try {
      use.query(query);
    } catch (LinkageError e) {
      VersionGuard.warnOnce(
          "some queries look their dated names up one at a time, with no limit on how many", e);
    }
    return use.found;
  }

  @Override
  public void visit(ElementService service) {
    Node name = service.getServiceNode();
    found |= !name.isURI() || QueryArguments.claimsDate(name.getURI());
  }

  @Override
  public void visit(ElementPathBlock block) {
    for (TriplePath path : block.getPattern()) {
      property(path.getPredicate());
    }
  }

  @Override
  public void visit(ElementTriplesBlock block) {
    block.getPattern().forEach(triple -> property(triple.getPredicate()));
  }

  @Override
  public void visit(ElementFilter filter) {
    expression(filter.getExpr());
  }

  @Override
  public void visit(ElementBind bind) {
    expression(bind.getExpr());
  }

  @Override
  public void visit(ElementAssign assign) {
    expression(assign.getExpr());
  }

  @Override
  public void visit(ElementSubQuery subQuery) {
    query(subQuery.getQuery());
  }

  private void query(Query query) {
    pattern(query.getQueryPattern());
    expressions(query.getProject());
    expressions(query.getGroupBy());
    query.getHavingExprs().forEach(this::expression);
    if (query.hasOrderBy()) {
      query.getOrderBy().forEach(condition -> expression(condition.getExpression()));
    }
  }

  private void pattern(@Nullable Element element) {
    if (element != null) {
      ElementWalker.walk(element, this);
    }
  }

  private void property(@Nullable Node predicate) {
    found |= predicate != null && ArchiveFunctions.kindOfProperty(predicate).isPresent();
  }

  private void expressions(VarExprList list) {
    list.getExprs().values().forEach(this::expression);
  }

  /** Uses no recursion, as a generated filter may nest thousands of {@code ||} operators. */
  private void expression(Expr whole) {
    Deque<Expr> unvisited = new ArrayDeque<>();
    for (Expr expr = whole; expr != null; expr = unvisited.poll()) {
      if (expr instanceof ExprFunctionOp exists) {
        pattern(exists.getElement());
      } else if (expr instanceof ExprFunction call) {
        found |= ArchiveFunctions.looksUp(call) || call instanceof E_Call;
        call.getArgs().stream().filter(Objects::nonNull).forEach(unvisited::add);
      } else if (expr instanceof ExprAggregator aggregate) {
        ExprList args = aggregate.getAggregator().getExprList();
        if (args != null) {
          args.forEach(unvisited::add);
        }
      }
    }
  }
}
