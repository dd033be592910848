/** Where answers come from, each source behind a bound on the threads that wait for it. */
@NullMarked
package dev.jenaurn.fuseki.internal.source;

import org.jspecify.annotations.NullMarked;
