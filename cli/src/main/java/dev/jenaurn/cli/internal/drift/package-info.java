/** The commands that say what changed. */
@NullMarked
package dev.jenaurn.cli.internal.drift;

import org.jspecify.annotations.NullMarked;
