/** Fixtures that the tests of several modules share. */
@NullMarked
package dev.jenaurn.testing;

import org.jspecify.annotations.NullMarked;
