package dev.jenaurn.internal.term;

import dev.jenaurn.datatype.UrnDatatype;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.pfunction.PropFuncArg;
import org.apache.jena.vocabulary.RDF;

/** The kinds of RDF term that can hold a name, and the terms of a property function's call. */
public final class Terms {
  private static final AtomicLong LIST_CELLS = new AtomicLong();

  private Terms() {}

  /** The text of an IRI, a string, an {@code xsd:anyURI} or a literal of a URN datatype. */
  public static Optional<String> text(Node term) {
    if (term.isURI()) {
      return Optional.of(term.getURI());
    }
    return mayHoldName(term) ? Optional.of(term.getLiteralLexicalForm()) : Optional.empty();
  }

  /** Whether {@link #text} is present, whatever it says. */
  public static boolean mayHoldName(Node term) {
    if (!term.isLiteral()) {
      return term.isURI();
    }
    RDFDatatype datatype = term.getLiteralDatatype();
    return XSDDatatype.XSDstring.equals(datatype)
        || datatype instanceof UrnDatatype
        || XSDDatatype.XSDanyURI.equals(datatype);
  }

  /**
   * Whether the term is a string of several words. What looks for names in data passes these over,
   * although a function reads one that starts like a name as a flawed name.
   */
  public static boolean isProse(Node term) {
    return term.isLiteral()
        && XSDDatatype.XSDstring.equals(term.getLiteralDatatype())
        && term.getLiteralLexicalForm().strip().chars().anyMatch(Character::isWhitespace);
  }

  /** The same kind of term as an IRI or a literal without a language, with another text. */
  public static Node respell(Node term, String text) {
    return term.isURI()
        ? NodeFactory.createURI(text)
        : NodeFactory.createLiteralDT(text, term.getLiteralDatatype());
  }

  /**
   * Whether a name is a duri, a tdb or a PWID by its NID, although its date or URI may be invalid.
   */
  public static boolean hasDatedNid(Urn name) {
    return Set.of("duri", "tdb", "pwid").contains(name.nid());
  }

  /** The valid or flawed name that a term holds. */
  public static Optional<Urn> name(Node term, Namespaces namespaces) {
    return text(term).flatMap(namespaces::tryParse);
  }

  /**
   * The triple patterns that Jena has taken for the call of a property function. Data may have a
   * property with the IRI of one of ours, such as {@code urn:history}.
   */
  public static Op asWritten(PropFuncArg subject, Node predicate, PropFuncArg object) {
    BasicPattern pattern = new BasicPattern();
    pattern.add(0, Triple.create(unrolled(subject, pattern), predicate, unrolled(object, pattern)));
    return new OpBGP(pattern);
  }

  private static Node unrolled(PropFuncArg argument, BasicPattern pattern) {
    if (!argument.isList()) {
      return argument.getArg();
    }
    Node rest = RDF.Nodes.nil;
    for (int i = argument.getArgListSize() - 1; i >= 0; i--) {
      Node cell = Var.alloc("?cell" + LIST_CELLS.incrementAndGet());
      pattern.add(0, Triple.create(cell, RDF.Nodes.rest, rest));
      pattern.add(0, Triple.create(cell, RDF.Nodes.first, argument.getArg(i)));
      rest = cell;
    }
    return rest;
  }
}
