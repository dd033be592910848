/** Short programs, one for each thing that jena-urn does. All their data is made up. */
@NullMarked
package dev.jenaurn.examples;

import org.jspecify.annotations.NullMarked;
