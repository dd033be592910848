package dev.jenaurn.sparql.internal.plan;

import dev.jenaurn.datatype.UrnDatatype;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.sparql.UrnSettings;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_NotEquals;
import org.apache.jena.sparql.expr.E_NotOneOf;
import org.apache.jena.sparql.expr.E_OneOf;
import org.apache.jena.sparql.expr.E_OneOfBase;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.nodevalue.NodeValueNode;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.util.Context;

/**
 * Makes {@code =}, {@code !=}, {@code IN} and {@code NOT IN} compare literals of the URN datatypes
 * by value, which ARQ's closed set of value spaces does not. The operators are replaced by
 * subclasses that print the same and leave every other pair of terms to Jena.
 */
final class NameEquality {
  private final Context context;

  NameEquality(Context context) {
    this.context = context;
  }

  /** Whether a part of a plan is a comparison that may meet two names. */
  boolean appliesTo(Object part) {
    return part instanceof Expr expr && byValue(expr).isPresent();
  }

  /** Rewrites the plan of which these are the {@link PlanWalker#parts}, from its leaves up. */
  Op rewrite(List<Object> parts) {
    IdentityHashMap<Object, Object> rewritten = new IdentityHashMap<>();
    UnaryOperator<Op> ofOperator = op -> (Op) rewritten.getOrDefault(op, op);
    UnaryOperator<Expr> ofExpression = expr -> (Expr) rewritten.getOrDefault(expr, expr);
    for (int i = parts.size() - 1; i >= 0; i--) {
      Object part = PlanWalker.mapOperands(parts.get(i), ofOperator, ofExpression);
      rewritten.put(parts.get(i), part instanceof Expr expr ? byValue(expr).orElse(expr) : part);
    }
    return ofOperator.apply((Op) parts.get(0));
  }

  private Optional<Expr> byValue(Expr expr) {
    if (expr instanceof E_Equals equals && mayBeNames(equals)) {
      return Optional.of(new Equals(equals.getArg1(), equals.getArg2()));
    }
    if (expr instanceof E_NotEquals differs && mayBeNames(differs)) {
      return Optional.of(new NotEquals(differs.getArg1(), differs.getArg2()));
    }
    if (expr instanceof E_OneOfBase in
        && in.getRHS().getList().stream().anyMatch(NameEquality::mayBeName)) {
      return Optional.of(
          in instanceof E_NotOneOf
              ? new NotIn(in.getLHS(), in.getRHS())
              : new In(in.getLHS(), in.getRHS()));
    }
    return Optional.empty();
  }

  private static boolean mayBeNames(ExprFunction2 comparison) {
    return mayBeName(comparison.getArg1()) && mayBeName(comparison.getArg2());
  }

  private static boolean mayBeName(Expr expr) {
    return !(expr instanceof NodeValue value)
        || (value instanceof NodeValueNode && (holdsName(value) || value.isTripleTerm()));
  }

  /** Whether a part of a plan is a constant of a URN datatype. */
  static boolean isName(Object part) {
    return part instanceof NodeValueNode value && holdsName(value);
  }

  /** Whether a value is a well-formed literal of a URN datatype. */
  static boolean holdsName(NodeValue value) {
    Node term = value.getNode();
    return term != null
        && term.isLiteral()
        && term.getLiteralDatatype() instanceof UrnDatatype
        && term.getLiteral().isWellFormed();
  }

  static String keyOf(NodeValue value, Namespaces namespaces) {
    Node literal = value.getNode();
    return namespaces.equals(Namespaces.standard())
        ? literal.getLiteralValue().toString()
        : namespaces.parse(literal.getLiteralLexicalForm()).key();
  }

  private boolean same(NodeValue a, NodeValue b) {
    if (!(a instanceof NodeValueNode && b instanceof NodeValueNode)) {
      return NodeValue.sameValueAs(a, b);
    }
    if (holdsName(a) && holdsName(b)) {
      Namespaces namespaces = UrnSettings.namespaces(context);
      return keyOf(a, namespaces).equals(keyOf(b, namespaces));
    }
    if (a.isTripleTerm() && b.isTripleTerm() && !a.asNode().equals(b.asNode())) {
      Triple x = a.asNode().getTriple();
      Triple y = b.asNode().getTriple();
      return same(x.getSubject(), y.getSubject())
          && same(x.getPredicate(), y.getPredicate())
          && same(x.getObject(), y.getObject());
    }
    return NodeValue.sameValueAs(a, b);
  }

  private boolean same(Node a, Node b) {
    return same(NodeValue.makeNode(a), NodeValue.makeNode(b));
  }

  /** As a chain of {@code ||}: a member that cannot be compared counts only if none is equal. */
  private boolean isAmong(E_OneOfBase in, Binding row, FunctionEnv env) {
    NodeValue value = in.getLHS().eval(row, env);
    ExprEvalException failure = null;
    for (Expr member : in.getRHS()) {
      try {
        if (same(value, member.eval(row, env))) {
          return true;
        }
      } catch (ExprEvalException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
    return false;
  }

  private final class Equals extends E_Equals {
    Equals(Expr a, Expr b) {
      super(a, b);
    }

    @Override
    public NodeValue eval(NodeValue a, NodeValue b) {
      return NodeValue.booleanReturn(same(a, b));
    }

    @Override
    public Expr copy(Expr a, Expr b) {
      return new Equals(a, b);
    }
  }

  private final class NotEquals extends E_NotEquals {
    NotEquals(Expr a, Expr b) {
      super(a, b);
    }

    @Override
    public NodeValue eval(NodeValue a, NodeValue b) {
      return NodeValue.booleanReturn(!same(a, b));
    }

    @Override
    public Expr copy(Expr a, Expr b) {
      return new NotEquals(a, b);
    }
  }

  private final class In extends E_OneOf {
    In(Expr value, ExprList members) {
      super(value, members);
    }

    @Override
    public NodeValue evalSpecial(Binding row, FunctionEnv env) {
      return NodeValue.booleanReturn(isAmong(this, row, env));
    }

    @Override
    public Expr copy(ExprList arguments) {
      return new In(arguments.get(0), arguments.tail(1));
    }
  }

  private final class NotIn extends E_NotOneOf {
    NotIn(Expr value, ExprList members) {
      super(value, members);
    }

    @Override
    public NodeValue evalSpecial(Binding row, FunctionEnv env) {
      return NodeValue.booleanReturn(!isAmong(this, row, env));
    }

    @Override
    public Expr copy(ExprList arguments) {
      return new NotIn(arguments.get(0), arguments.tail(1));
    }
  }
}
