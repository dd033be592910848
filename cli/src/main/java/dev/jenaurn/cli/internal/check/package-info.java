/** The commands that check and rewrite the names in RDF. */
@NullMarked
package dev.jenaurn.cli.internal.check;

import org.jspecify.annotations.NullMarked;
