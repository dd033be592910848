/** The RDF in a capture, and what it says that a tdb names. */
@NullMarked
package dev.jenaurn.archive.rdf;

import org.jspecify.annotations.NullMarked;
