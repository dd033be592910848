/**
 * All that rests on reflection, proxies or the private parts of Jena and Jetty. Each class checks
 * what it assumes when a server starts. Not API.
 */
@NullMarked
package dev.jenaurn.fuseki.internal.compat;

import org.jspecify.annotations.NullMarked;
