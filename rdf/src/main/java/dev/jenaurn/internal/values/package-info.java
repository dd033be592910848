/** What all modules do with plain values: copying options, escaping, resolving and wording. */
@NullMarked
package dev.jenaurn.internal.values;

import org.jspecify.annotations.NullMarked;
