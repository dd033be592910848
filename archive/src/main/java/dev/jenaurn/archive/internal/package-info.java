/** Formats and helpers that the project's modules share. Not part of the API. */
@NullMarked
package dev.jenaurn.archive.internal;

import org.jspecify.annotations.NullMarked;
