/** From archived bytes to a graph. Not part of the API. */
@NullMarked
package dev.jenaurn.archive.rdf.internal;

import org.jspecify.annotations.NullMarked;
