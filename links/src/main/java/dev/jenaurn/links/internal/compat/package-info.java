/** What needs reflection, because Jena has no hook for it or differs between its releases. */
@NullMarked
package dev.jenaurn.links.internal.compat;

import org.jspecify.annotations.NullMarked;
