/**
 * The {@code urn} command: its entry point and the list of subcommands, which are in {@code
 * internal}, one class each. Its interface is the command line; the classes here are no API.
 */
@NullMarked
package dev.jenaurn.cli;

import org.jspecify.annotations.NullMarked;
