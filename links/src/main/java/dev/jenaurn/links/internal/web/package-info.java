/**
 * Reads the live web politely: each site in turn, with redirects followed, private networks guarded
 * and limits kept. What a site does is always a value, a {@link
 * dev.jenaurn.links.internal.web.Visit}.
 */
@NullMarked
package dev.jenaurn.links.internal.web;

import org.jspecify.annotations.NullMarked;
