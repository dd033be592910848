/** Support for immutable classes. Not part of the API. */
@NullMarked
package dev.jenaurn.internal.values;

import org.jspecify.annotations.NullMarked;
