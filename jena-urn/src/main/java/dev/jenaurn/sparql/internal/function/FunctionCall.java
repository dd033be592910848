package dev.jenaurn.sparql.internal.function;

import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionEnv;

/**
 * The arguments of one call of a function, each evaluated when it is asked for. One that is not
 * what is asked for is an evaluation error.
 */
record FunctionCall(ExprList arguments, Binding row, FunctionEnv env, Namespaces namespaces) {
  NodeValue value(int index) {
    return arguments.get(index).eval(row, env);
  }

  Node term(int index) {
    return value(index).asNode();
  }

  String text(int index) {
    return Terms.text(term(index)).orElseThrow(() -> error("not an IRI or a string"));
  }

  Urn name(int index) {
    return name(term(index));
  }

  Urn name(Node term) {
    return Terms.name(term, namespaces).orElseThrow(() -> error("not a name"));
  }

  static ExprEvalException error(String reason) {
    return new ExprEvalException(reason);
  }
}
