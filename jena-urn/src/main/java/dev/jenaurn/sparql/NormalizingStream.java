package dev.jenaurn.sparql;

import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.name.Namespaces;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.sparql.core.Quad;

/**
 * Passes RDF on with its names in normal form, and all else as it came.
 *
 * <pre>{@code
 * RDFParser.source("books.ttl").parse(new NormalizingStream(StreamRDFLib.graph(graph)));
 * }</pre>
 *
 * <p>It rewrites IRIs in every position, those in triple terms and of datatypes included, and
 * literals of {@code xsd:anyURI} and the URN datatypes. It rewrites a string that is a name unless
 * there is white space inside it, for "urn:isbn:0451450523 is out of print" is prose. Text with a
 * language tag and prefix declarations are never changed.
 */
public final class NormalizingStream extends StreamRDFWrapper {
  private final Namespaces namespaces;
  private long changed;

  /** Normalizes by the rules of {@link Namespaces#standard}. */
  public NormalizingStream(StreamRDF destination) {
    this(destination, Namespaces.standard());
  }

  /** Normalizes by the given rules, which may include declared namespaces. */
  public NormalizingStream(StreamRDF destination, Namespaces namespaces) {
    super(destination);
    this.namespaces = namespaces;
  }

  /** How many occurrences of names have been given another spelling so far. */
  public long changed() {
    return changed;
  }

  @Override
  public void triple(Triple triple) {
    super.triple(normalize(triple));
  }

  @Override
  public void quad(Quad quad) {
    long before = changed;
    Node graph = quad.isTriple() ? quad.getGraph() : normalize(quad.getGraph());
    Node subject = normalize(quad.getSubject());
    Node predicate = normalize(quad.getPredicate());
    Node object = normalize(quad.getObject());
    super.quad(changed == before ? quad : Quad.create(graph, subject, predicate, object));
  }

  private Triple normalize(Triple triple) {
    long before = changed;
    Node subject = normalize(triple.getSubject());
    Node predicate = normalize(triple.getPredicate());
    Node object = normalize(triple.getObject());
    return changed == before ? triple : Triple.create(subject, predicate, object);
  }

  private Node normalize(Node term) {
    long before = changed;
    if (term.isURI()) {
      String iri = normalize(term.getURI());
      return changed == before ? term : NodeFactory.createURI(iri);
    }
    if (term.isTripleTerm()) {
      Triple triple = normalize(term.getTriple());
      return changed == before ? term : NodeFactory.createTripleTerm(triple);
    }
    if (!term.isLiteral()) {
      return term;
    }
    if (Terms.mayHoldName(term)) {
      String text = term.getLiteralLexicalForm();
      String normal = normalForm(text);
      if (normal.equals(text) || Terms.isProse(term)) {
        return term;
      }
      changed++;
      return Terms.respell(term, normal);
    }
    String datatype = normalize(term.getLiteralDatatypeURI());
    return changed == before
        ? term
        : NodeFactory.createLiteralDT(term.getLiteralLexicalForm(), NodeFactory.getType(datatype));
  }

  private String normalize(String text) {
    String normal = normalForm(text);
    if (!normal.equals(text)) {
      changed++;
    }
    return normal;
  }

  private String normalForm(String text) {
    return namespaces.tryParse(text).map(name -> name.normalize().toString()).orElse(text);
  }
}
