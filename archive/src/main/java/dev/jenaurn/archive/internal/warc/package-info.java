/**
 * Reads WARC, ARC and WACZ files. jwarc parses the headers. The framing around them is here, as it
 * must know the exact place of each record and carry on after damage.
 */
@NullMarked
package dev.jenaurn.archive.internal.warc;

import org.jspecify.annotations.NullMarked;
