/**
 * Local archives, and the sorted CDXJ index through which their captures are found.
 *
 * <p>An index's folder ends in the format's version, 2. It holds segments ({@code *.cdxj}, sorted
 * by bytes and never changed), {@code manifest.json}, and a {@code lock} for the process that
 * writes. A line has pywb's key, timestamp and fields, and these:
 *
 * <ul>
 *   <li>{@code id}, {@code nanos}: the record's id, and the fraction of its second
 *   <li>{@code method}: the request was no GET, and the key ends in {@code __wb_method=…}
 *   <li>{@code type}, {@code refersToUrl}, {@code refersToDate}, {@code refersToId}: a revisit's
 *       own media type and pointers; {@code revisit} is false where a site sent {@code
 *       warc/revisit}
 *   <li>{@code damage}: what indexing found; {@code block}: a length that its header overstates
 *   <li>{@code dictionary}: the offset of the Zstandard dictionary; {@code skip}: the member's
 *       bytes before the record; {@code zipEntry}: the offsets of the deflated entries around it
 * </ul>
 */
@NullMarked
package dev.jenaurn.archive.internal.cdx;

import org.jspecify.annotations.NullMarked;
