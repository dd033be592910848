/**
 * From bytes to text: strictly for users' files, and as leniently as a browser for fetched ones.
 */
@NullMarked
package dev.jenaurn.internal.text;

import org.jspecify.annotations.NullMarked;
