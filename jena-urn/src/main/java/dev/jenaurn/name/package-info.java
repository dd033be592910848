/**
 * Names as immutable values: reading, normalizing, comparing and minting them. Start at {@link
 * dev.jenaurn.name.Urn}. Nothing here uses Jena, the network, the clock or the locale.
 */
@NullMarked
package dev.jenaurn.name;

import org.jspecify.annotations.NullMarked;
