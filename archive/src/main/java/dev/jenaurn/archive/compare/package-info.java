/** Says what changed between two captures: in their statements, their main text or their bytes. */
@NullMarked
package dev.jenaurn.archive.compare;

import org.jspecify.annotations.NullMarked;
