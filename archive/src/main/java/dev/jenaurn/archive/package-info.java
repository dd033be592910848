/** From a dated name to the capture that a web archive holds of it, and to its bytes. */
@NullMarked
package dev.jenaurn.archive;

import org.jspecify.annotations.NullMarked;
