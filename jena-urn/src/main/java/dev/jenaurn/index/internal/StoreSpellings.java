package dev.jenaurn.index.internal;

import java.util.Collection;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * The terms by which one store may spell a name, other than the IRI that is the name's key.
 *
 * <p>This is a list of what to ask the store for, never an answer. It holds every spelling that the
 * calling thread's transaction can see, and may hold more: ones that were deleted, aborted, or are
 * in graphs that the caller may not read. So it needs no access rules of its own.
 */
@FunctionalInterface
interface StoreSpellings {
  /** May be null if there are more than the most that are wanted. */
  @Nullable Collection<Node> withKey(String key, int most);
}
