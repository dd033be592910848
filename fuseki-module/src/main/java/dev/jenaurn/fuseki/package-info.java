/** A URN resolver for Fuseki: RFC 2169, Memento, the urn:dns protocol and a page. */
@NullMarked
package dev.jenaurn.fuseki;

import org.jspecify.annotations.NullMarked;
