/** Private namespaces, declared in RDF rather than in Java. */
@NullMarked
package dev.jenaurn.namespace;

import org.jspecify.annotations.NullMarked;
