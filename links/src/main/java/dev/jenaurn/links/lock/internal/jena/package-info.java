/**
 * Makes Jena's parsers, queries and updates read from a lock, or as of a date, where that is set.
 */
@NullMarked
package dev.jenaurn.links.lock.internal.jena;

import org.jspecify.annotations.NullMarked;
