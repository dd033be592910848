/** Finds the RDF document or JSON-LD context that an address stands for, live or in archives. */
@NullMarked
package dev.jenaurn.links.lock.internal.document;

import org.jspecify.annotations.NullMarked;
