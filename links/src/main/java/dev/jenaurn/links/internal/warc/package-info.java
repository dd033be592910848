/** Writes fetched pages into a folder of WARC files. Not part of the API. */
@NullMarked
package dev.jenaurn.links.internal.warc;

import org.jspecify.annotations.NullMarked;
