package dev.jenaurn.sparql.internal.function;

import dev.jenaurn.internal.term.Terms;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.name.Uris;
import dev.jenaurn.name.Urn;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;

/**
 * A name or URI as an operand of {@code urn:tdbDescribes}.
 *
 * @param identity the text by which it is compared as a document: a duri's key, or else the normal
 *     form
 * @param documents for a tdb, the identities of its duri and of its embedded URI; otherwise empty
 */
public record DescribesOperand(String identity, List<String> documents) {
  /** Empty unless the term holds a name or an absolute URI. */
  public static Optional<DescribesOperand> of(Node term, Namespaces namespaces) {
    return Terms.text(term)
        .flatMap(
            text ->
                namespaces
                    .tryParse(text)
                    .map(DescribesOperand::of)
                    .or(
                        () ->
                            Uris.normalize(text).map(uri -> new DescribesOperand(uri, List.of()))));
  }

  private static DescribesOperand of(Urn name) {
    return switch (name.nid()) {
      case "duri" -> new DescribesOperand(name.key(), List.of());
      case "tdb" -> {
        String duri = (name.isUrn() ? "urn:duri:" : "duri:") + name.nss();
        yield new DescribesOperand(
            name.key(),
            Counterparts.uri(name).map(uri -> List.of(duri, uri)).orElse(List.of(duri)));
      }
      default -> new DescribesOperand(name.normalize().toString(), List.of());
    };
  }

  boolean isDescribedBy(DescribesOperand document) {
    return documents.contains(document.identity);
  }
}
