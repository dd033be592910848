/**
 * The {@code urn} command: one class for each subcommand, listed in {@code UrnCommand}. Its
 * interface is the command line; the classes here are no API.
 */
@NullMarked
package dev.jenaurn.cli;

import org.jspecify.annotations.NullMarked;
