/** Adds the datatypes, functions and query rewrites to Jena as it starts. Not API. */
@NullMarked
package dev.jenaurn.sparql.internal;

import org.jspecify.annotations.NullMarked;
