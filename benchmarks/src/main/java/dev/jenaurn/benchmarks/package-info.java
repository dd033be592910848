/** Measures the product beside a peer in the same run. All data here is made up. */
@NullMarked
package dev.jenaurn.benchmarks;

import org.jspecify.annotations.NullMarked;
