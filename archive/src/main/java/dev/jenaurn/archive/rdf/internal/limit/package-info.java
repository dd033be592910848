/** The limits on a document, and the exception that stops a parse. Not API. */
@NullMarked
package dev.jenaurn.archive.rdf.internal.limit;

import org.jspecify.annotations.NullMarked;
