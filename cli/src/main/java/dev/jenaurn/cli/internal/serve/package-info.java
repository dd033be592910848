/** The command that runs Fuseki, and its made-up demo. */
@NullMarked
package dev.jenaurn.cli.internal.serve;

import org.jspecify.annotations.NullMarked;
