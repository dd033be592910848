/** Asks Fuseki's access rules what they would let a caller read. */
@NullMarked
package dev.jenaurn.fuseki.internal.access;

import org.jspecify.annotations.NullMarked;
