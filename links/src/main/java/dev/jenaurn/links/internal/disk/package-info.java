/** What long runs write as they go: WARC files and progress files. */
@NullMarked
package dev.jenaurn.links.internal.disk;

import org.jspecify.annotations.NullMarked;
