package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.sparql.UrnCallException;
import dev.jenaurn.vocab.URN;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.engine.iterator.QueryIterRepeatApply;
import org.apache.jena.sparql.engine.iterator.QueryIterSingleton;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.pfunction.PropFuncArg;
import org.apache.jena.sparql.pfunction.PropertyFunction;

/**
 * A property function that gives a few values for its subject. Data may have a property of the same
 * IRI: {@code urn:capture} is in the stored description of a name, and a bare {@code urn:word} is
 * anyone's. So what is not written as a call is matched as a pattern, and under a bare IRI stored
 * lists come first.
 *
 * @param usage how it is written, for messages
 * @param answers the lists of values for a subject, with {@link Node#ANY} for one that is unknown
 */
record ArchiveProperty(
    UpcomingLookup.Kind kind,
    String usage,
    BiFunction<ArchiveSession, Node, Stream<List<Node>>> answers)
    implements PropertyFunction {
  private boolean isCall(PropFuncArg subject, PropFuncArg object) {
    int most = kind == UpcomingLookup.Kind.CAPTURE ? 4 : 3;
    return !subject.isList() && object.isList() && object.getArgListSize() <= most;
  }

  private static boolean isBare(Node predicate) {
    return !predicate.getURI().startsWith(URN.NS);
  }

  @Override
  public void build(
      PropFuncArg subject, Node predicate, PropFuncArg object, ExecutionContext execution) {
    boolean isStorable =
        isBare(predicate)
            || (kind == UpcomingLookup.Kind.CAPTURE && !subject.isList() && !object.isList());
    if (!isCall(subject, object) && !isStorable) {
      throw new UrnCallException("<" + predicate.getURI() + "> is written " + usage);
    }
  }

  @Override
  public QueryIterator exec(
      QueryIterator input,
      PropFuncArg subject,
      Node predicate,
      PropFuncArg object,
      ExecutionContext execution) {
    Op stored = Terms.asWritten(subject, predicate, object);
    if (!isCall(subject, object)) {
      return QC.execute(stored, input, execution);
    }
    ArchiveSession session = ArchiveSession.of(execution.getContext());
    QueryIterator rows =
        ReadAhead.over(input, UpcomingLookup.of(kind, subject.getArg()), execution);
    return new QueryIterRepeatApply(rows, execution) {
      @Override
      protected QueryIterator nextStage(Binding row) {
        if (isBare(predicate)) {
          QueryIterator found =
              QC.execute(stored, QueryIterSingleton.create(row, execution), execution);
          if (found.hasNext()) {
            return found;
          }
          found.close();
        }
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
