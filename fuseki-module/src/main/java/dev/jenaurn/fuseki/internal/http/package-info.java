/** The HTTP that all routes share: addresses, negotiation, caching, errors and templates. */
@NullMarked
package dev.jenaurn.fuseki.internal.http;

import org.jspecify.annotations.NullMarked;
