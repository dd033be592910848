/** The dates and links of HTTP headers and TimeMaps. Not part of the API. */
@NullMarked
package dev.jenaurn.archive.internal.header;

import org.jspecify.annotations.NullMarked;
