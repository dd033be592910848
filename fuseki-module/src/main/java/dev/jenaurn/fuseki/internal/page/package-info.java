/** The resolver's page: what it shows, and the templates that show it. */
@NullMarked
package dev.jenaurn.fuseki.internal.page;

import org.jspecify.annotations.NullMarked;
