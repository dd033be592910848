package dev.jenaurn.internal.term;

import dev.jenaurn.datatype.UrnDatatype;
import dev.jenaurn.file.internal.RdfEdit;
import dev.jenaurn.name.Isbn;
import dev.jenaurn.name.Issn;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/** Which RDF terms are taken for names, and which of those may be repaired. */
public record NameTerms(Namespaces namespaces, boolean irisOnly) implements RdfEdit {
  private static final Pattern ESCAPE = Pattern.compile("%\\p{XDigit}{2}");
  private static final Pattern WHOLE_NAMESPACE = Pattern.compile("(?i)urn:[a-z0-9-]+:");

  /**
   * A term that is a name, or is meant as one.
   *
   * @param name null if the text is unreadable
   * @param isString whether it is a literal of {@code xsd:string}
   */
  public record Found(String text, @Nullable Urn name, boolean isString) {
    /**
     * The normal form, if it is valid and may stand in the place of the text. A string is never
     * escaped, as one with such characters may be a template, a pattern or another's identifier.
     */
    public Optional<String> repair() {
      return Optional.ofNullable(name)
          .map(Urn::normalize)
          .filter(Urn::isValid)
          .map(Urn::toString)
          .filter(normal -> !isString || !escapesMore(normal));
    }

    private boolean escapesMore(String normal) {
      if (normal.indexOf('%') < 0) {
        return false;
      }
      Map<String, Long> before = escapes(text);
      return escapes(normal).entrySet().stream()
          .anyMatch(each -> each.getValue() > before.getOrDefault(each.getKey(), 0L));
    }

    private static Map<String, Long> escapes(String text) {
      return ESCAPE
          .matcher(text)
          .results()
          .collect(
              Collectors.groupingBy(
                  each -> each.group().toUpperCase(Locale.ROOT), Collectors.counting()));
    }
  }

  /** The text of a term in a place where a name may stand; else null. */
  public @Nullable String text(Node term, @Nullable Node property) {
    return TemplateProperties.contains(property) ? null : text(term);
  }

  private @Nullable String text(Node term) {
    if (term.isURI()) {
      return term.getURI();
    }
    return !irisOnly && Terms.mayHoldName(term) ? term.getLiteralLexicalForm() : null;
  }

  /** The name that a term holds or is meant to hold; else null. */
  public @Nullable Found find(Node term, @Nullable Node property) {
    String text = text(term);
    if (text == null) {
      return null;
    }
    Urn name = namespaces.tryParse(text).orElse(null);
    if ((name == null && !claimsToBeName(term, text)) || TemplateProperties.contains(property)) {
      return null;
    } else if (Terms.isProse(term) && !isSpacedNumber(name)) {
      return null;
    }
    return new Found(
        text, name, term.isLiteral() && XSDDatatype.XSDstring.equals(term.getLiteralDatatype()));
  }

  private static boolean claimsToBeName(Node term, String text) {
    return (term.isLiteral() && term.getLiteralDatatype() instanceof UrnDatatype)
        || text.stripLeading().regionMatches(true, 0, "urn:", 0, 4);
  }

  /** An ISBN or an ISSN may be printed in groups, and its check digit shows that it is no prose. */
  private static boolean isSpacedNumber(@Nullable Urn name) {
    return name != null && (Isbn.from(name).isPresent() || Issn.from(name).isPresent());
  }

  /** The term with its name repaired; the term itself if it is no name, or is to stay as it is. */
  @Override
  public Node map(Node term, @Nullable Node property) {
    Found found = find(term, property);
    return found == null
        ? term
        : found
            .repair()
            .filter(repair -> !repair.equals(found.text))
            .map(repair -> Terms.respell(term, repair))
            .orElse(term);
  }

  /** A prefix's IRI in the form that the normal forms of the names under it start with. */
  public String repairNamespace(String iri) {
    if (WHOLE_NAMESPACE.matcher(iri).matches()) {
      return iri.toLowerCase(Locale.ROOT);
    }
    // Most prefixes are no valid names until a local name follows.
    String local = iri.isEmpty() || "#/:-._".indexOf(iri.charAt(iri.length() - 1)) < 0 ? "" : "z";
    String normal = map(NodeFactory.createURI(iri + local), null).getURI();
    return normal.endsWith(local) ? normal.substring(0, normal.length() - local.length()) : iri;
  }
}
