package dev.jenaurn.archive.rdf.internal.term;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;

/**
 * Puts schema.org's terms under one namespace. Pages write it with https, with www, and without its
 * slash, which glues it to the term.
 */
public final class SchemaTerms {
  public static final String NS = "http://schema.org/";
  private static final Pattern TERM =
      Pattern.compile("(?i:(?:https?://|//)?(?:www\\.)?schema\\.org)[/#]*+([A-Za-z0-9][\\w-]*+)/?");

  private SchemaTerms() {}

  /** A term of schema.org under {@code http://schema.org/}; any other IRI as it is. */
  public static String respelled(String iri) {
    if (iri.startsWith(NS) && iri.indexOf('/', NS.length()) < 0) {
      return iri;
    }
    Matcher term = TERM.matcher(iri);
    return term.matches() ? NS + term.group(1) : iri;
  }

  /** The triple with its property respelled, and its object if that is a class or a constant. */
  public static Triple respelled(Triple triple) {
    Node object = triple.getObject();
    if (object.isURI()) {
      String iri = respelled(object.getURI());
      // In lower case it is a page of that site, such as /docs.
      if (iri.startsWith(NS) && !StringUtils.isAllLowerCase(iri.substring(NS.length()))) {
        object = NodeFactory.createURI(iri);
      }
    }
    return Triple.create(
        triple.getSubject(),
        NodeFactory.createURI(respelled(triple.getPredicate().getURI())),
        object);
  }
}
