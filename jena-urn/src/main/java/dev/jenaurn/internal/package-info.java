/** What the modules of this project share. Not part of the API. */
@NullMarked
package dev.jenaurn.internal;

import org.jspecify.annotations.NullMarked;
