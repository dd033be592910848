/** The commands that work on single names, with no network. */
@NullMarked
package dev.jenaurn.cli.internal.names;

import org.jspecify.annotations.NullMarked;
