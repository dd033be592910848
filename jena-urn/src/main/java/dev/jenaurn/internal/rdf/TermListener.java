package dev.jenaurn.internal.rdf;

import dev.jenaurn.file.Place;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Hears of each IRI and literal where it is written. A datatype's IRI counts too. */
@FunctionalInterface
public interface TermListener {
  /** Hears nothing. */
  TermListener NONE = (term, property, place) -> {};

  /**
   * Hears of a term, once however many statements share it.
   *
   * @param property the property whose object it is; null in any other position
   * @param place may be asked only during this call
   */
  void term(Node term, @Nullable Node property, Supplier<Place> place);
}
