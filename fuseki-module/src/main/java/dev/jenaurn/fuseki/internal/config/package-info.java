/** Reads the resolver's description in a Fuseki configuration. */
@NullMarked
package dev.jenaurn.fuseki.internal.config;

import org.jspecify.annotations.NullMarked;
