/** All that uses private parts of Jena, and what is done when a version of it differs. Not API. */
@NullMarked
package dev.jenaurn.internal.compat;

import org.jspecify.annotations.NullMarked;
