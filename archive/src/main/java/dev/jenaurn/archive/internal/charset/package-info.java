/** From the bytes of a page, a style sheet or a document to its text. */
@NullMarked
package dev.jenaurn.archive.internal.charset;

import org.jspecify.annotations.NullMarked;
