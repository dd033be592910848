package dev.jenaurn.internal.rdf;

import dev.jenaurn.file.Place;
import dev.jenaurn.internal.term.TermMapper;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/**
 * What to change in a file. Each method changes nothing unless it is overridden. Statements are
 * passed as they were read, with {@code Quad.defaultGraphIRI} for the default graph.
 */
public interface RdfEdit extends TermMapper, TermListener {
  /** Changes nothing. */
  RdfEdit NONE = new RdfEdit() {};

  @Override
  default void term(Node term, @Nullable Node property, Supplier<Place> place) {}

  /** Hears of each statement. */
  default void statement(Quad statement) {}

  @Override
  default Node map(Node term, @Nullable Node property) {
    return term;
  }

  /** Both hears of a term and maps it, for an edit that can do the two faster at once. */
  default Node hearAndMap(Node term, @Nullable Node property, Supplier<Place> place) {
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
}
