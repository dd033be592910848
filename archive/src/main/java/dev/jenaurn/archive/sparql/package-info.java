/** The settings through which queries and updates reach web archives. */
@NullMarked
package dev.jenaurn.archive.sparql;

import org.jspecify.annotations.NullMarked;
