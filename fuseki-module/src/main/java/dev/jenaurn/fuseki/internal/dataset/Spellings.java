package dev.jenaurn.fuseki.internal.dataset;

import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Function;
import org.apache.jena.graph.Node;

/**
 * The terms by which a store may spell a name, other than the IRI that is the name's key.
 *
 * <p>This is a list of what to ask the store for, never an answer. It holds every committed
 * spelling, and may hold more: ones that were deleted, aborted, or are in graphs that the caller
 * cannot see. So it needs no transactions or access rules of its own.
 */
interface Spellings {
  /** Runs a read transaction on the store, with the spellings of each key that it may hold. */
  <T> T read(Function<Function<String, Collection<Node>>, T> reader);

  /**
   * The key of a term that holds a name. Empty if the term is the key's own IRI, which the store
   * finds without an index.
   */
  static Optional<String> keyIfIrregular(Node term, Namespaces namespaces) {
    return Terms.text(term)
        .flatMap(namespaces::tryParse)
        .map(Urn::key)
        .filter(key -> !(term.isURI() && term.getURI().equals(key)));
  }
}
