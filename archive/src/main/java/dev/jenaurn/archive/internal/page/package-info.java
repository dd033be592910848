/**
 * Web pages and their style sheets: parsing them, finding their parts, and making them safe to
 * show.
 */
@NullMarked
package dev.jenaurn.archive.internal.page;

import org.jspecify.annotations.NullMarked;
