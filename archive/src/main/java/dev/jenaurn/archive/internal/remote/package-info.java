/** The archives that are reached over HTTP, one class for each kind. Not part of the API. */
@NullMarked
package dev.jenaurn.archive.internal.remote;

import org.jspecify.annotations.NullMarked;
