/**
 * Saves live pages in a folder of WARC files, where their dated names resolve. Start with {@link
 * dev.jenaurn.links.capture.Capturer}.
 */
@NullMarked
package dev.jenaurn.links.capture;

import org.jspecify.annotations.NullMarked;
