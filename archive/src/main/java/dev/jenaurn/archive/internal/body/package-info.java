/** The streams, digests and codecs in which bodies come. */
@NullMarked
package dev.jenaurn.archive.internal.body;

import org.jspecify.annotations.NullMarked;
