/** What a command reads and prints: its streams, files, progress, failures and exit codes. */
@NullMarked
package dev.jenaurn.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
