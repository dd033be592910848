package dev.jenaurn.index.internal;

import java.util.Collection;
import org.apache.jena.graph.Node;

/**
 * The terms by which one store may spell a name, other than the IRI that is the name's key.
 *
 * <p>This is a list of what to ask the store for, never an answer. It holds every spelling that the
 * calling thread's transaction can see, and may hold more: ones that were deleted, aborted, or are
 * in graphs that the caller may not read. So it needs no access rules of its own.
 */
@FunctionalInterface
interface StoreSpellings {
  Collection<Node> withKey(String key);
}
