/** Dates as people type them. Not part of the API. */
@NullMarked
package dev.jenaurn.archive.internal.date;

import org.jspecify.annotations.NullMarked;
