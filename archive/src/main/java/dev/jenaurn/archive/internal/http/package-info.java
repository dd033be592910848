/**
 * The one way in which remote archives reach the network: named hosts only, in bounded time, and
 * politely. Not part of the API.
 */
@NullMarked
package dev.jenaurn.archive.internal.http;

import org.jspecify.annotations.NullMarked;
