/**
 * Names in Jena's queries and parsers. The SPARQL functions need no call: the jar on the class path
 * is their whole set-up.
 */
@NullMarked
package dev.jenaurn.sparql;

import org.jspecify.annotations.NullMarked;
