/** The commands that read and index web archives. */
@NullMarked
package dev.jenaurn.cli.internal.archives;

import org.jspecify.annotations.NullMarked;
