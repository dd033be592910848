/** URLs as sites and archives spell them. Not part of the API. */
@NullMarked
package dev.jenaurn.archive.internal.url;

import org.jspecify.annotations.NullMarked;
