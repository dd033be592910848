package dev.jenaurn.sparql.internal.function;

import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import dev.jenaurn.sparql.UrnSettings;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.engine.iterator.QueryIterSingleton;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.pfunction.PFuncSimple;
import org.apache.jena.sparql.pfunction.PropFuncArg;

/**
 * {@code ?document urn:tdbDescribes ?thing}. It matches stored triples too, which a property
 * function would otherwise hide.
 */
final class TdbDescribesProperty extends PFuncSimple {
  @Override
  public void build(
      PropFuncArg subject, Node predicate, PropFuncArg object, ExecutionContext execution) {}

  /** With a list on either side it can only be a plain property. */
  @Override
  public QueryIterator exec(
      QueryIterator input,
      PropFuncArg subject,
      Node predicate,
      PropFuncArg object,
      ExecutionContext execution) {
    return subject.isList() || object.isList()
        ? QC.execute(Terms.asWritten(subject, predicate, object), input, execution)
        : super.exec(input, subject, predicate, object, execution);
  }

  @Override
  public QueryIterator execEvaluated(
      Binding row, Node document, Node predicate, Node thing, ExecutionContext execution) {
    Namespaces namespaces = UrnSettings.namespaces(execution.getContext());
    Triple pattern = Triple.create(document, predicate, thing);
    Optional<Binding> computed = computed(row, document, thing, namespaces);
    QueryIterator stored =
        QC.execute(
            new OpBGP(BasicPattern.wrap(List.of(pattern))),
            QueryIterSingleton.create(row, execution),
            execution);
    if (computed.isEmpty()) {
      return stored;
    }
    Set<Binding> solutions = new LinkedHashSet<>(List.of(computed.get()));
    try {
      stored.forEachRemaining(solutions::add);
    } finally {
      stored.close();
    }
    return QueryIterPlainWrapper.create(solutions.iterator(), execution);
  }

  private static Optional<Binding> computed(
      Binding row, Node document, Node thing, Namespaces namespaces) {
    if (thing instanceof Var unknown) {
      return named(document, "duri", namespaces)
          .flatMap(Counterparts::tdb)
          .map(tdb -> BindingFactory.binding(row, unknown, NodeFactory.createURI(tdb)));
    }
    if (document instanceof Var unknown) {
      return named(thing, "tdb", namespaces)
          .flatMap(Counterparts::duri)
          .map(duri -> BindingFactory.binding(row, unknown, NodeFactory.createURI(duri)));
    }
    return DescribesOperand.of(thing, namespaces)
        .flatMap(topic -> DescribesOperand.of(document, namespaces).filter(topic::isDescribedBy))
        .map(described -> row);
  }

  private static Optional<Urn> named(Node term, String nid, Namespaces namespaces) {
    return Terms.name(term, namespaces).filter(name -> name.nid().equals(nid));
  }
}
