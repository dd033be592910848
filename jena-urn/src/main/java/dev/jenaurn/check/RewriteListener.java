package dev.jenaurn.check;

import dev.jenaurn.file.Place;
import java.util.List;

/** Hears what a {@link Rewriter} does. Each method does nothing unless it is overridden. */
public interface RewriteListener {
  /** A name, or the IRI of a prefix or a base, is given another spelling. */
  default void changed(Place place, String from, String to) {}

  /** A name stays as it is, because its repair would take a guess or make two subjects one. */
  default void left(Place place, String name, String reason) {}

  /**
   * Subjects that were spelled differently have become one. It is told at the end.
   *
   * @param spellings the first 20, in alphabetical order
   */
  default void merged(String name, List<String> spellings) {}
}
