/** The archive functions, SERVICE and LOAD inside Jena's engines. Not part of the API. */
@NullMarked
package dev.jenaurn.archive.sparql.internal;

import org.jspecify.annotations.NullMarked;
