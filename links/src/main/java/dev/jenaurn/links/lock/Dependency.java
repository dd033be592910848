package dev.jenaurn.links.lock;

import dev.jenaurn.file.RdfFile;
import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.Outline;
import dev.jenaurn.links.lock.internal.store.LockedCopy;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One address that is needed, and what became of it; or one of the user's files. One thread at a
 * time works on it.
 */
final class Dependency {
  final DocumentRequest need;

  /** The remote document that first named it; null if the user did. */
  final @Nullable String referrer;

  final Set<String> spellings = new TreeSet<>();
  final Set<String> neededBy = new LinkedHashSet<>();
  final Set<Dependency> needs = new LinkedHashSet<>();
  final List<String> notes = new ArrayList<>();

  /** The mirror or the path that a map or a catalog gives for it. */
  @Nullable String source;

  /** The user's file that is read for it, in place of a copy. */
  @Nullable RdfFile ownFile;

  boolean isSkipped;
  LockReport.State state = LockReport.State.MISSING;
  @Nullable LockedCopy copy;
  @Nullable String problem;

  /** Null until it has been read. */
  @Nullable Outline outline;

  Dependency(DocumentRequest need, @Nullable String referrer) {
    this.need = need;
    this.referrer = referrer;
  }

  void settle(LockReport.State state, @Nullable LockedCopy copy) {
    this.state = state;
    this.copy = copy;
  }

  /** Whether the lock is to have a copy of it. */
  boolean wantsCopy() {
    return ownFile == null && !isSkipped;
  }

  boolean isMissing() {
    return wantsCopy() && copy == null;
  }

  /** Whether its header has an address as its ontology or version IRI. */
  boolean isCalled(DocumentRequest name) {
    return outline != null && outline.names().contains(name);
  }
}
