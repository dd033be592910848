package dev.jenaurn.internal.term;

import dev.jenaurn.datatype.UrnDatatype;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Which RDF terms {@code check} and {@code rewrite} take for names. */
public record NameTerms(Namespaces namespaces, boolean irisOnly) implements TermMapper {
  /** The text of a term that may be a name. */
  public @Nullable String text(Node term) {
    if (term.isURI()) {
      return term.getURI();
    }
    return !irisOnly && Terms.mayHoldName(term) ? term.getLiteralLexicalForm() : null;
  }

  /** Whether a term is meant as a name, even if it cannot be read as one. */
  public static boolean claimsToBeName(Node term, String text) {
    return (term.isLiteral() && term.getLiteralDatatype() instanceof UrnDatatype)
        || text.stripLeading().regionMatches(true, 0, "urn:", 0, 4);
  }

  /** The term with its name in normal form; the term itself if it is no name or needs no change. */
  @Override
  public Node map(Node term, @Nullable Node property) {
    String text = text(term);
    Urn name = text == null ? null : namespaces.tryParse(text).orElse(null);
    if (name == null) {
      return term;
    }
    String normal = name.normalize().toString();
    return normal.equals(text) || Terms.isProse(term) ? term : Terms.respell(term, normal);
  }
}
