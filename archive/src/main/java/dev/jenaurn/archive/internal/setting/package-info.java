/** The settings of archives, as the command, the assembler and a context give them in text. */
@NullMarked
package dev.jenaurn.archive.internal.setting;

import org.jspecify.annotations.NullMarked;
