/** The SPARQL functions that need no archive. Not API. */
@NullMarked
package dev.jenaurn.sparql.internal.function;

import org.jspecify.annotations.NullMarked;
