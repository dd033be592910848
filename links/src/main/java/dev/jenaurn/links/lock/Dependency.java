package dev.jenaurn.links.lock;

import dev.jenaurn.links.lock.internal.document.DocumentRequest;
import dev.jenaurn.links.lock.internal.document.Outline;
import dev.jenaurn.links.lock.internal.store.LockedCopy;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One address that is needed, and what became of it. One thread at a time works on it. */
final class Dependency {
  final DocumentRequest need;

  /** The remote document that first named it; null if a user's file did. */
  final @Nullable String referrer;

  final Set<String> spellings = new TreeSet<>();
  final Set<String> neededBy = new LinkedHashSet<>();
  final Set<Dependency> needs = new LinkedHashSet<>();
  final List<String> notes = new ArrayList<>();

  LockReport.State state = LockReport.State.MISSING;
  @Nullable LockedCopy copy;
  @Nullable String problem;

  /** The outline of a document that was read as it was fetched, until its imports are added. */
  @Nullable Outline outline;

  /** The ontology and version IRIs that its document gives itself. */
  Set<DocumentRequest> names = Set.of();

  Dependency(DocumentRequest need, @Nullable String referrer) {
    this.need = need;
    this.referrer = referrer;
  }

  void settle(LockReport.State state, LockedCopy copy) {
    this.state = state;
    this.copy = copy;
  }
}
