/** The options that several commands share, each group declared once as a picocli mixin. */
@NullMarked
package dev.jenaurn.cli.internal.flags;

import org.jspecify.annotations.NullMarked;
