/** The files of the cache on disk. Not part of the API. */
@NullMarked
package dev.jenaurn.archive.internal.cache;

import org.jspecify.annotations.NullMarked;
