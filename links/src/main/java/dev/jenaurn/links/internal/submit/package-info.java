/**
 * The client of Save Page Now: its replies, the queue of its jobs, and the notes that let a run
 * carry on.
 */
@NullMarked
package dev.jenaurn.links.internal.submit;

import org.jspecify.annotations.NullMarked;
