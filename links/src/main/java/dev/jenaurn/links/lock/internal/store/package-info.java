/** The folder of a lock: its list, its catalog and its files. */
@NullMarked
package dev.jenaurn.links.lock.internal.store;

import org.jspecify.annotations.NullMarked;
