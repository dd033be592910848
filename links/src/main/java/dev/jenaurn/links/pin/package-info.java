/** Gives the links in RDF dated names, and finds out which of them the archives hold. */
@NullMarked
package dev.jenaurn.links.pin;

import org.jspecify.annotations.NullMarked;
