/**
 * Collections of numbers and texts with no object for each entry. Jena's nodes in Java's maps take
 * several times the memory, which would not fit a million links.
 */
@NullMarked
package dev.jenaurn.links.internal.table;

import org.jspecify.annotations.NullMarked;
