/** Work that is too large for memory, or too slow for one thread. Not part of the API. */
@NullMarked
package dev.jenaurn.internal.work;

import org.jspecify.annotations.NullMarked;
