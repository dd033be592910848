/** IRIs and literals as web pages write them. Not API. */
@NullMarked
package dev.jenaurn.archive.rdf.internal.term;

import org.jspecify.annotations.NullMarked;
