/** The commands that answer SPARQL: once, or as a server. */
@NullMarked
package dev.jenaurn.cli.internal.sparql;

import org.jspecify.annotations.NullMarked;
