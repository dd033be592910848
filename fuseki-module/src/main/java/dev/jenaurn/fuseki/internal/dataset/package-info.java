/** Finds names, however they are spelled, in the published datasets that a caller may read. */
@NullMarked
package dev.jenaurn.fuseki.internal.dataset;

import org.jspecify.annotations.NullMarked;
