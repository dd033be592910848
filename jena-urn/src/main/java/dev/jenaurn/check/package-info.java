/**
 * Checks the names in RDF with a {@link dev.jenaurn.check.Checker}, and repairs them with a {@link
 * dev.jenaurn.check.Rewriter}.
 */
@NullMarked
package dev.jenaurn.check;

import org.jspecify.annotations.NullMarked;
