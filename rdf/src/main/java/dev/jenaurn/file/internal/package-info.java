/**
 * The one reader of RDF, for users' files and for fetched documents, and the editors and writers.
 */
@NullMarked
package dev.jenaurn.file.internal;

import org.jspecify.annotations.NullMarked;
