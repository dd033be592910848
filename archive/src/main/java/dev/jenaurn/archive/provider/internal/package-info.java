/** The reply format of urn:dns resolvers. Not part of the API. */
@NullMarked
package dev.jenaurn.archive.provider.internal;

import org.jspecify.annotations.NullMarked;
