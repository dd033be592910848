/** Times, lengths of time and sizes, as archives, HTTP and settings write them. */
@NullMarked
package dev.jenaurn.internal.notation;

import org.jspecify.annotations.NullMarked;
