/** Fits the resolver into one Fuseki server, from its build to its stop. */
@NullMarked
package dev.jenaurn.fuseki.internal.server;

import org.jspecify.annotations.NullMarked;
