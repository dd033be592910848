package dev.jenaurn.file.internal;

import dev.jenaurn.file.Place;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.impl.Util;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * What to change in a file. Each method changes nothing unless it is overridden. Statements are
 * passed as they were read, with {@code Quad.defaultGraphIRI} for the default graph.
 */
public interface RdfEdit extends RdfSource.TermListener {
  /** Changes nothing. */
  RdfEdit NONE = new RdfEdit() {};

  @Override
  default void term(Node term, @Nullable Node property, Supplier<Place> place) {}

  /** Hears of each statement. */
  default void statement(Quad statement) {}

  /**
   * The term to put in the place of an IRI, a literal or a blank node. It must be of the same kind.
   *
   * @param property the property whose object the term is; null in any other position
   */
  default Node map(Node term, @Nullable Node property) {
    return term;
  }

  /**
   * Takes a term where it is written, and gives the term to write there: {@link #term} and {@link
   * #map} in one.
   */
  default Node respell(Node term, @Nullable Node property, Supplier<Place> place) {
    term(term, property, place);
    return map(term, property);
  }

  /**
   * The IRI to declare in the place of a prefix's or a base's. It changes no term: those that would
   * then mean something else are written out whole.
   */
  default String namespace(String iri, Supplier<Place> place) {
    return iri;
  }

  /**
   * The object to write for this one statement: the same kind of term, with another text. An
   * annotation or an {@code rdf:ID} on the statement follows it.
   */
  default Node object(Quad statement) {
    return statement.getObject();
  }

  /**
   * What to add to the graph of this statement. A subject is the statement's own, or an IRI.
   * Predicates and objects are IRIs.
   */
  default List<Triple> additions(Quad statement) {
    return List.of();
  }

  /** The prefixes that the additions should use, where the syntax can declare them. */
  default Map<String, String> prefixes() {
    return Map.of();
  }

  /** An edit that only maps terms. */
  static RdfEdit mapping(BiFunction<Node, @Nullable Node, Node> mapper) {
    return new RdfEdit() {
      @Override
      public Node map(Node term, @Nullable Node property) {
        return mapper.apply(term, property);
      }
    };
  }

  /** A stream that hands on each statement as a quad, and nothing else. */
  static StreamRDF eachQuad(Consumer<Quad> sink) {
    return new StreamRDFBase() {
      @Override
      public void triple(Triple triple) {
        sink.accept(Quad.create(Quad.defaultGraphIRI, triple));
      }

      @Override
      public void quad(Quad quad) {
        sink.accept(quad);
      }
    };
  }

  /** Sends a statement to a stream, as a triple if it is in the default graph. */
  static void send(Quad quad, StreamRDF out) {
    if (quad.isTriple() || quad.isDefaultGraph()) {
      out.triple(quad.asTriple());
    } else {
      out.quad(quad);
    }
  }

  /** The triple with its terms mapped, datatypes and those in triple terms too. */
  default Triple mapTerms(Triple triple) {
    return Triple.create(
        mapWhole(triple.getSubject(), null),
        mapWhole(triple.getPredicate(), null),
        mapWhole(triple.getObject(), triple.getPredicate()));
  }

  /** The quad with its terms mapped. */
  default Quad mapTerms(Quad quad) {
    Node graph = quad.getGraph();
    boolean named = !quad.isTriple() && !quad.isDefaultGraph();
    return Quad.create(named ? map(graph, null) : graph, mapTerms(quad.asTriple()));
  }

  /** A stream that maps the terms, and passes the statements on. */
  default StreamRDF into(StreamRDF destination) {
    return new StreamRDFWrapper(destination) {
      @Override
      public void triple(Triple triple) {
        super.triple(mapTerms(triple));
      }

      @Override
      public void quad(Quad quad) {
        super.quad(mapTerms(quad));
      }
    };
  }

  private Node mapWhole(Node term, @Nullable Node property) {
    if (term.isTripleTerm()) {
      return NodeFactory.createTripleTerm(mapTerms(term.getTriple()));
    }
    Node mapped = map(term, property);
    if (!mapped.isLiteral()
        || Util.isSimpleString(mapped)
        || !mapped.getLiteralLanguage().isEmpty()) {
      return mapped;
    }
    String type = map(NodeFactory.createURI(mapped.getLiteralDatatypeURI()), null).getURI();
    return type.equals(mapped.getLiteralDatatypeURI())
        ? mapped
        : NodeFactory.createLiteralDT(mapped.getLiteralLexicalForm(), NodeFactory.getType(type));
  }
}
