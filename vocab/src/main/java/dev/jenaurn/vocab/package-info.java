/** The jena-urn ontology and SHACL shapes, and Java constants for their terms. */
@NullMarked
package dev.jenaurn.vocab;

import org.jspecify.annotations.NullMarked;
