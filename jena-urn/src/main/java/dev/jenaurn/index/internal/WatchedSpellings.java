package dev.jenaurn.index.internal;

import dev.jenaurn.internal.compat.CommitCounter;
import java.util.Optional;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ReadWrite;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.system.Txn;
import org.jspecify.annotations.Nullable;

/**
 * The spellings in a store that tells nobody of its writes: those found by a scan, and those that a
 * {@link WatchedDataset} has since seen added.
 *
 * <p>Jena's transactional in-memory store numbers its commits. That shows when one went unwatched,
 * and the store is scanned again. Of any other store it can only be hoped that none did.
 */
final class WatchedSpellings {
  private static final PerStore<WatchedSpellings> ALL = new PerStore<>();

  /** A table that has all the spellings of one commit's snapshot, and all watched since. */
  private record Scan(SpellingTable table, long commit) {}

  /** The latest unbroken run of watched commits: those after {@code from}, up to {@code to}. */
  private record Run(long from, long to) {}

  private final Keys keys;
  private final @Nullable CommitCounter commits;
  private volatile Scan scan;
  private volatile Run run = new Run(-1, -1);
  private volatile boolean watched;

  private WatchedSpellings(Keys keys, @Nullable CommitCounter commits) {
    this.keys = keys;
    this.commits = commits;
    scan = new Scan(new SpellingTable(keys), -1);
  }

  static Optional<WatchedSpellings> of(DatasetGraph store, Keys keys) {
    return ALL.get(store, keys, () -> new WatchedSpellings(keys, CommitCounter.of(store)));
  }

  /**
   * The spellings that the calling thread can see; empty unless it is sure that none is missing.
   */
  Optional<StoreSpellings> ifCurrent(DatasetGraph store) {
    if (commits == null || store.transactionMode() == ReadWrite.WRITE) {
      return Optional.empty();
    }
    return Txn.calculateRead(store, () -> covering(store, commits.seenByThisThread()));
  }

  /** The spellings in a store that does not count its commits, if its writes are being watched. */
  Optional<StoreSpellings> ifWatched(DatasetGraph store) {
    return watched && !CommitCounter.isKeptBy(store) ? covering(store, 0) : Optional.empty();
  }

  private Optional<StoreSpellings> covering(DatasetGraph store, long commit) {
    Scan last = scan;
    if (isBehind(last, commit)) {
      last = catchUp(store, commit);
    }
    // A later scan lacks what was deleted after an older reader began.
    return last.commit() <= commit ? Optional.of(last.table()::withKey) : Optional.empty();
  }

  private boolean isBehind(Scan last, long commit) {
    Run latest = run;
    return last.commit() < commit
        && (last.commit() < 0 || latest.from() > last.commit() || latest.to() < commit);
  }

  private synchronized Scan catchUp(DatasetGraph store, long commit) {
    if (isBehind(scan, commit)) {
      // A watched writer may be adding to the present table, which must then be kept.
      rescan(store, watched ? scan.table() : new SpellingTable(keys), commit);
    }
    return scan;
  }

  private void rescan(DatasetGraph store, SpellingTable table, long commit) {
    table.scan(Iter.map(store.find(), Quad::asTriple));
    scan = new Scan(table, commit);
  }

  /** Called before the first write is watched. */
  synchronized void watch() {
    watched = true;
    if (commits == null) {
      // Nothing tells what was written while nobody watched.
      scan = new Scan(scan.table(), -1);
    }
  }

  /** Called as a write transaction begins. Drops the deleted spellings if there may be many. */
  void writing(DatasetGraph store) {
    if (store.transactionMode() == ReadWrite.WRITE && scan.table().isOvergrown()) {
      synchronized (this) {
        rescan(store, new SpellingTable(keys), commits == null ? 0 : commits.seenByThisThread());
      }
    }
  }

  /** Called for each statement before it is added to the store. */
  void adding(Node subject, Node object) {
    scan.table().add(subject, object);
  }

  /** Called before a commit, so that a commit which was watched causes no new scan. */
  void committing(DatasetGraph store) {
    if (commits != null && store.transactionMode() == ReadWrite.WRITE) {
      long before = commits.seenByThisThread();
      Run latest = run;
      run = new Run(latest.to() == before ? latest.from() : before, before + 1);
    }
  }
}
