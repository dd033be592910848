/** Reading and writing text: encodings, escapes, references, timestamps. Not part of the API. */
@NullMarked
package dev.jenaurn.internal.text;

import org.jspecify.annotations.NullMarked;
