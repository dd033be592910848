/** What people see: the resolver's page, and a capture with its bar and archived requisites. */
@NullMarked
package dev.jenaurn.fuseki.internal.page;

import org.jspecify.annotations.NullMarked;
