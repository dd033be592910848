/** RDF datatypes whose values are names. */
@NullMarked
package dev.jenaurn.datatype;

import org.jspecify.annotations.NullMarked;
