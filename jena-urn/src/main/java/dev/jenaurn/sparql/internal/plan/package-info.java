/**
 * Rewrites of query plans: equality of names, and hash joins on their keys. Not part of the API.
 */
@NullMarked
package dev.jenaurn.sparql.internal.plan;

import org.jspecify.annotations.NullMarked;
