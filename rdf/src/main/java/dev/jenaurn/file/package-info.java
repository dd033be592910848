/**
 * An RDF file as checking, rewriting and pinning take it. Start at {@link
 * dev.jenaurn.file.RdfFile}.
 */
@NullMarked
package dev.jenaurn.file;

import org.jspecify.annotations.NullMarked;
