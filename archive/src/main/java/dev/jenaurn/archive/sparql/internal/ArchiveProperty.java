package dev.jenaurn.archive.sparql.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.QueryBuildException;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.engine.iterator.QueryIterRepeatApply;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.pfunction.PropFuncArg;
import org.apache.jena.sparql.pfunction.PropertyFunction;

/**
 * A property function that gives up to three values for its subject. With an object that is not a
 * list it is a plain property, as in the stored description of a name.
 *
 * @param usage how it is written, for messages
 * @param answers the lists of values for a subject, with {@link Node#ANY} for one that is unknown
 */
record ArchiveProperty(
    UpcomingLookup.Kind kind,
    String usage,
    BiFunction<ArchiveSession, Node, Stream<List<Node>>> answers)
    implements PropertyFunction {

  @Override
  public void build(
      PropFuncArg subject, Node predicate, PropFuncArg object, ExecutionContext execution) {
    boolean isStorable = kind == UpcomingLookup.Kind.CAPTURE;
    if (subject.isList() || (object.isList() ? object.getArgListSize() > 3 : !isStorable)) {
      throw new QueryBuildException("<" + predicate.getURI() + "> is written " + usage);
    }
  }

  @Override
  public QueryIterator exec(
      QueryIterator input,
      PropFuncArg subject,
      Node predicate,
      PropFuncArg object,
      ExecutionContext execution) {
    if (!object.isList()) {
      Triple stored = Triple.create(subject.getArg(), predicate, object.getArg());
      return QC.execute(new OpBGP(BasicPattern.wrap(List.of(stored))), input, execution);
    }
    ArchiveSession session = ArchiveSession.of(execution.getContext());
    QueryIterator rows =
        ReadAhead.over(input, UpcomingLookup.of(kind, subject.getArg()), execution);
    return new QueryIterRepeatApply(rows, execution) {
      @Override
      protected QueryIterator nextStage(Binding row) {
        Node term = Var.lookup(row, subject.getArg());
        // An OPTIONAL may have left it unbound, and archives cannot list all that they hold.
        Stream<List<Node>> values = Var.isVar(term) ? Stream.empty() : answers.apply(session, term);
        List<Binding> matches =
            values.flatMap(each -> match(row, object.getArgList(), each).stream()).toList();
        return QueryIterPlainWrapper.create(matches.iterator(), execution);
      }
    };
  }

  private static Optional<Binding> match(Binding row, List<Node> slots, List<Node> values) {
    Binding result = row;
    for (int i = 0; i < slots.size(); i++) {
      Node slot = Var.lookup(result, slots.get(i));
      Node value = values.get(i);
      if (!Var.isVar(slot) && !isSame(slot, value)) {
        return Optional.empty();
      }
      if (Var.isVar(slot) && value.isConcrete()) {
        result = BindingFactory.binding(result, Var.alloc(slot), value);
      }
    }
    return Optional.of(result);
  }

  private static boolean isSame(Node a, Node b) {
    return (a.isLiteral() && b.isLiteral())
        ? a.getLiteral().sameValueAs(b.getLiteral())
        : a.equals(b);
  }
}
