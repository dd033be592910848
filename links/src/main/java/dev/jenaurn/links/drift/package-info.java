/** Tells which cited pages no longer say what they said. */
@NullMarked
package dev.jenaurn.links.drift;

import org.jspecify.annotations.NullMarked;
