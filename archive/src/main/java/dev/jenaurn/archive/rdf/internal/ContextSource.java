package dev.jenaurn.archive.rdf.internal;

import java.io.IOException;

/** Gives the remote JSON-LD contexts of one document. */
@FunctionalInterface
interface ContextSource {
  /** The context that an http or https URL had at the document's date. */
  Payload get(String url) throws IOException;
}
