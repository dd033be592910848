/** The formats in which servers list links: Link headers, TimeMaps and text/urc-0. */
@NullMarked
package dev.jenaurn.archive.internal.format;

import org.jspecify.annotations.NullMarked;
