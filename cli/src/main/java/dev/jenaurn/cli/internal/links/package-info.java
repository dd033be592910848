/** The commands that keep a dataset's links alive. */
@NullMarked
package dev.jenaurn.cli.internal.links;

import org.jspecify.annotations.NullMarked;
