/** RDFa 1.1 over a jsoup document. Not part of the API. */
@NullMarked
package dev.jenaurn.archive.rdf.internal.rdfa;

import org.jspecify.annotations.NullMarked;
