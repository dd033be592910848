/** Showing a capture to a person: the bar, and the page below it with its archived requisites. */
@NullMarked
package dev.jenaurn.fuseki.internal.view;

import org.jspecify.annotations.NullMarked;
