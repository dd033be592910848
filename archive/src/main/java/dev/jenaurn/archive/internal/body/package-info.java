/** Undoes the content codings of a body. Not part of the API. */
@NullMarked
package dev.jenaurn.archive.internal.body;

import org.jspecify.annotations.NullMarked;
