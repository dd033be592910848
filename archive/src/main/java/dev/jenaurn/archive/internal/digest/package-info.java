/** Digests of payloads. Not part of the API. */
@NullMarked
package dev.jenaurn.archive.internal.digest;

import org.jspecify.annotations.NullMarked;
