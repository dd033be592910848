/** The SPARQL functions and their registration. Not part of the API. */
@NullMarked
package dev.jenaurn.sparql.internal;

import org.jspecify.annotations.NullMarked;
