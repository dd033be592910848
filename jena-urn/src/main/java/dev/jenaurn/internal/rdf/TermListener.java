package dev.jenaurn.internal.rdf;

import org.apache.jena.graph.Node;

/** Hears of each IRI and literal where it is written. A datatype's IRI counts too. */
@FunctionalInterface
public interface TermListener {
  /** Hears nothing. */
  TermListener NONE = (term, line, column) -> {};

  /** Lines and columns count from 1, and are -1 where the syntax does not tell them. */
  void term(Node term, long line, long column);
}
