/** Writing files safely, and finding where they go. Not part of the API. */
@NullMarked
package dev.jenaurn.internal.files;

import org.jspecify.annotations.NullMarked;
