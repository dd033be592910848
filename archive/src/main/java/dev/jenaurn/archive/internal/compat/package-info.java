/** All reflection on Jena in this module. Not API. */
@NullMarked
package dev.jenaurn.archive.internal.compat;

import org.jspecify.annotations.NullMarked;
