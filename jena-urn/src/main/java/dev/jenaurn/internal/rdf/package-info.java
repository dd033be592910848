/** Reading, editing and writing the RDF files of users. Not part of the API. */
@NullMarked
package dev.jenaurn.internal.rdf;

import org.jspecify.annotations.NullMarked;
