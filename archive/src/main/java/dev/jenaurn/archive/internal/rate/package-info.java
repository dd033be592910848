/** How often an archive may be asked, and how long a caller waits for that. Not part of the API. */
@NullMarked
package dev.jenaurn.archive.internal.rate;

import org.jspecify.annotations.NullMarked;
