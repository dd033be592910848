/** The RDF terms that can hold a name. Not API. */
@NullMarked
package dev.jenaurn.internal.term;

import org.jspecify.annotations.NullMarked;
