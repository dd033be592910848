package dev.jenaurn.internal.term;

import dev.jenaurn.datatype.UrnDatatype;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import java.util.Optional;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** The kinds of RDF term that can hold a name. */
public final class Terms {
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

  /** The valid or flawed name that a term holds. */
  public static Optional<Urn> name(Node term, Namespaces namespaces) {
    return text(term).flatMap(namespaces::tryParse);
  }
}
