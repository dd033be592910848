/**
 * Reproducible imports and JSON-LD contexts. {@link dev.jenaurn.links.lock.Locker} makes a lock,
 * and {@link dev.jenaurn.links.lock.DocumentSource} reads from one, or as of a date.
 */
@NullMarked
package dev.jenaurn.links.lock;

import org.jspecify.annotations.NullMarked;
