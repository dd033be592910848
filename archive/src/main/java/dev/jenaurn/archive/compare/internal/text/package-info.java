/** Finds and compares the main text of pages. Not part of the API. */
@NullMarked
package dev.jenaurn.archive.compare.internal.text;

import org.jspecify.annotations.NullMarked;
