/** The index that finds a name in a dataset, however it is spelled there. */
@NullMarked
package dev.jenaurn.index;

import org.jspecify.annotations.NullMarked;
