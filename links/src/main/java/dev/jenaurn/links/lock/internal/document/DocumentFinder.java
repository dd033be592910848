package dev.jenaurn.links.lock.internal.document;

import dev.jenaurn.internal.values.References;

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
      if (!References.isWeb(need.url())) {
        throw Unavailable.absent("it is not an http or https URL");
      }
      return find(need);
    } catch (Unavailable e) {
      throw e.after(need + ": ");
    }
  }
}
