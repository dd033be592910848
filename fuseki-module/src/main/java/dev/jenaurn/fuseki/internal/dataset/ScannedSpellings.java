package dev.jenaurn.fuseki.internal.dataset;

import dev.jenaurn.name.Namespaces;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.system.Txn;

/** Scans a store at each look-up. That is slow, but needs only Jena's public API. */
record ScannedSpellings(DatasetGraph store, Namespaces namespaces) implements Spellings {
  @Override
  public <T> T read(Function<Function<String, Collection<Node>>, T> reader) {
    return Txn.calculateRead(store, () -> reader.apply(this::withKey));
  }

  Collection<Node> withKey(String key) {
    if (key.isEmpty()) {
      return List.of();
    }
    return store.stream()
        .flatMap(quad -> Stream.of(quad.getSubject(), quad.getObject()))
        .filter(term -> Spellings.keyIfIrregular(term, namespaces).equals(Optional.of(key)))
        .distinct()
        .toList();
  }
}
