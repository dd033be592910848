/** Finds names, however they are spelled, in the datasets that a server publishes. */
@NullMarked
package dev.jenaurn.fuseki.internal.dataset;

import org.jspecify.annotations.NullMarked;
