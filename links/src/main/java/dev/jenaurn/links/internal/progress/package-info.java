/** The file that lets a long run carry on. Not part of the API. */
@NullMarked
package dev.jenaurn.links.internal.progress;

import org.jspecify.annotations.NullMarked;
