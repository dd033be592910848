/** How the index of spellings is kept current on each kind of store. Not API. */
@NullMarked
package dev.jenaurn.index.internal;

import org.jspecify.annotations.NullMarked;
