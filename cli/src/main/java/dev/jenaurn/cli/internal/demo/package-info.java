/** The made-up archive and dataset behind {@code urn serve --demo}. */
@NullMarked
package dev.jenaurn.cli.internal.demo;

import org.jspecify.annotations.NullMarked;
