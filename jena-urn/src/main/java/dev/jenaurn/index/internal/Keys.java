package dev.jenaurn.index.internal;

import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Urn;
import java.util.Optional;
import org.apache.jena.graph.Node;

/** Reads the keys of the names in terms. */
record Keys(Namespaces namespaces) {
  /** Empty if the term holds no name. */
  Optional<String> of(Node term) {
    return Terms.name(term, namespaces).map(Urn::key);
  }

  /** Also empty if the term is its key's own IRI, which a store finds without an index. */
  Optional<String> ifIrregular(Node term) {
    return of(term).filter(key -> !term.hasURI(key));
  }
}
