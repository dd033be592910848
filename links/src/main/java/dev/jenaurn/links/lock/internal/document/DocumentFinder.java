package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.file.JsonLdContexts;
import dev.jenaurn.internal.values.References;
import java.util.Optional;

/** A place that has documents. */
@FunctionalInterface
public interface DocumentFinder {
  /** For the reading of what needs no other document. */
  DocumentFinder NONE =
      need -> {
        throw Unavailable.absent("there is no copy of it");
      };

  /**
   * The document for an address.
   *
   * @throws Unavailable with a message that calls the address "it"
   */
  Document find(DocumentRequest need);

  /** The same, but a failure's message names the address. */
  default Document require(DocumentRequest need) {
    try {

      return find(need);
    } catch (Unavailable e) {
      throw e.after(need + ": ");
    }
  }

  /** The remote contexts, for a file of the user's. */
  default JsonLdContexts forFiles() {
    return url ->
        References.isWeb(url)
            ? Optional.of(require(DocumentRequest.context(url)).contextText())
            : Optional.empty();
  }
}
