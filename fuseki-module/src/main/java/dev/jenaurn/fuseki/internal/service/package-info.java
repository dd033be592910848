/** The routes: RFC 2169's services, Memento, the urn:dns protocol and the vocabularies. */
@NullMarked
package dev.jenaurn.fuseki.internal.service;

import org.jspecify.annotations.NullMarked;
