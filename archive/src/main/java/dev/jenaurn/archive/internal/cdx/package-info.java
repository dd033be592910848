/** Local archives, and the sorted CDXJ index through which their captures are found. */
@NullMarked
package dev.jenaurn.archive.internal.cdx;

import org.jspecify.annotations.NullMarked;
