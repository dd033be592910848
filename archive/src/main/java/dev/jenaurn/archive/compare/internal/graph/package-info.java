/** Matches the blank nodes of two graphs. Not part of the API. */
@NullMarked
package dev.jenaurn.archive.compare.internal.graph;

import org.jspecify.annotations.NullMarked;
