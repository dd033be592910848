/**
 * Asks the provider of an fdc or dns name, or any RFC 2169 resolver, where a name's resource is.
 * Nothing else in the product contacts a host that it takes from a name.
 */
@NullMarked
package dev.jenaurn.archive.provider;

import org.jspecify.annotations.NullMarked;
