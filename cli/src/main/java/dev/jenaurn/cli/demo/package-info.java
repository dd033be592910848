/** Holds one deprecated class, for the programs that use it. */
@NullMarked
package dev.jenaurn.cli.demo;

import org.jspecify.annotations.NullMarked;
