package dev.jenaurn.sparql.internal;

import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Uris;
import dev.jenaurn.name.Urn;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;

/**
 * A name or URI as {@code urn:tdbDescribes} sees it.
 *
 * @param identity what it is called when it is the document: a duri's key, else its normal form
 * @param documents for a tdb, the identities of its duri and of its embedded URI; else none
 */
public record Topic(String identity, List<String> documents) {
  /** Empty unless the term holds a name or an absolute URI. */
  public static Optional<Topic> of(Node term, Namespaces namespaces) {
    return Terms.text(term)
        .flatMap(
            text ->
                namespaces
                    .tryParse(text)
                    .map(Topic::of)
                    .or(() -> Uris.normalize(text).map(uri -> new Topic(uri, List.of()))));
  }

  private static Topic of(Urn name) {
    return switch (name.nid()) {
      case "duri" -> new Topic(name.key(), List.of());
      case "tdb" -> {
        String duri = (name.isUrn() ? "urn:duri:" : "duri:") + name.nss();
        yield new Topic(
            name.key(),
            Counterparts.uri(name).map(uri -> List.of(duri, uri)).orElse(List.of(duri)));
      }
      default -> new Topic(name.normalize().toString(), List.of());
    };
  }

  boolean isDescribedBy(Topic document) {
    return documents.contains(document.identity);
  }
}
