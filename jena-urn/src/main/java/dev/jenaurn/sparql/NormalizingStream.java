package dev.jenaurn.sparql;

import dev.jenaurn.file.internal.RdfEdit;
import dev.jenaurn.internal.term.NameTerms;
import dev.jenaurn.name.Namespaces;
import org.apache.jena.graph.Node;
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
 * <p>It rewrites IRIs in every position, those in triple terms and of datatypes included, strings,
 * and literals of {@code xsd:anyURI} and the URN datatypes. A term changes only if the result is a
 * valid name. A string stays as it is if it is prose, such as "urn:isbn:0451450523 is out of
 * print", or if characters in it would have to be escaped. The templates, patterns and prefixes of
 * R2RML, SHACL and the like, text with a language tag and prefix declarations are never changed.
 */
public final class NormalizingStream extends StreamRDFWrapper {
  private final RdfEdit mapper;
  private long changed;

  /** Normalizes by the rules of {@link Namespaces#standard}. */
  public NormalizingStream(StreamRDF destination) {
    this(destination, Namespaces.standard());
  }

  /** Normalizes by the given rules, which may include declared namespaces. */
  public NormalizingStream(StreamRDF destination, Namespaces namespaces) {
    super(destination);
    NameTerms names = new NameTerms(namespaces, false);
    this.mapper =
        RdfEdit.mapping(
            (term, property) -> {
              Node normal = names.map(term, property);
              changed += normal.equals(term) ? 0 : 1;
              return normal;
            });
  }

  /** How many occurrences of names have been given another spelling so far. */
  public long changed() {
    return changed;
  }

  @Override
  public void triple(Triple triple) {
    super.triple(mapper.mapTerms(triple));
  }

  @Override
  public void quad(Quad quad) {
    super.quad(mapper.mapTerms(quad));
  }
}
