package dev.jenaurn.index.internal;

import dev.jenaurn.internal.compat.Tdb2Storage;
import dev.jenaurn.internal.compat.Tdb2TermIndex;
import dev.jenaurn.internal.compat.VersionGuard;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.jena.sparql.core.DatasetGraph;

/** The index of one storage of TDB2. A compaction makes a new storage, and so a new index. */
final class Tdb2Spellings extends StoreIndex {
  private static final PerStore<Tdb2Spellings> ALL = new PerStore<>();

  private static final long WORTH_SPARING = 1 << 20;

  private final Tdb2TermIndex terms = new Tdb2TermIndex(keys::of, this::hold);
  private volatile boolean servesJoins = true;
  private volatile long bytesForLookups;

  private Tdb2Spellings(Demand demand, DatasetGraph storage) {
    super(demand, "the TDB2 database in " + Tdb2Storage.folder(storage));
  }

  /** Does something with the index and the present storage; empty if TDB2 is not as it is known. */
  static <T> Optional<T> with(
      DatasetGraph database,
      Demand demand,
      BiFunction<Tdb2Spellings, DatasetGraph, Optional<T>> action) {
    try {
      DatasetGraph storage = Tdb2Storage.of(database);
      return ALL.get(storage, demand, () -> new Tdb2Spellings(demand, storage))
          .flatMap(index -> action.apply(index, storage));
    } catch (LinkageError e) {
      VersionGuard.warnOnce(Tdb2TermIndex.WHEN_OFF, e);
      return Optional.empty();
    }
  }

  /** Drops a database's indexes, and returns once none is in a transaction on it. */
  static void stop(DatasetGraph database) {
    try {
      DatasetGraph storage = Tdb2Storage.of(database);
      List<Tdb2Spellings> indexes = ALL.of(storage::equals);
      ALL.forget(storage::equals);
      indexes.forEach(StoreIndex::awaitRest);
    } catch (LinkageError e) {
      VersionGuard.warnOnce(Tdb2TermIndex.WHEN_OFF, e);
    }
  }

  /** Gives up what joins need of the memory that all indexes share. */
  static void spareMemory() {
    for (Tdb2Spellings index : ALL.of(any -> true)) {
      if (index.sharesItsLimit()
          && index.status().bytes() - index.bytesForLookups > WORTH_SPARING) {
        index.servesJoins = false;
        index.terms.dropRings();
        index.tryHold(index.bytesForLookups);
        index.gaveUpJoins();
      }
    }
  }

  /** What the calling thread's read transaction sees, once the index has caught up or failed. */
  Optional<Tdb2TermIndex.Reader> current(DatasetGraph storage, Demand demand) {
    Optional<Tdb2TermIndex.Reader> view = terms.readerOf(storage);
    view.ifPresent(
        reader -> {
          here(demand, reader::isJustBehind, () -> finish(reader::append));
          elsewhere(demand, reader::isBehind, () -> catchUp(storage));
        });
    return view.map(Tdb2TermIndex.Reader::pinned);
  }

  /** Returns when the index is built. The caller needs no transaction, and may be in any. */
  Optional<Tdb2Spellings> build(DatasetGraph storage, Demand demand) {
    elsewhere(demand, () -> true, () -> catchUp(storage));
    return Optional.of(this);
  }

  private void catchUp(DatasetGraph storage) {
    try {
      ALL.forget(other -> Tdb2Storage.isReplacedBy((DatasetGraph) other, storage));
      if (Tdb2Storage.tryBeginRead(storage)) {
        try {
          terms.readerOf(storage).ifPresentOrElse(reader -> finish(reader::catchUp), this::turnOff);
        } finally {
          storage.end();
        }
      }
    } catch (LinkageError e) {
      VersionGuard.warnOnce(Tdb2TermIndex.WHEN_OFF, e);
      turnOff();
    }
  }

  private void finish(Runnable reading) {
    reading.run();
    built(true);
    if (!servesJoins) {
      gaveUpJoins();
    }
  }

  private boolean hold(long forLookups, long forJoins) {
    bytesForLookups = forLookups;
    if (!servesJoins || !tryHold(forLookups + forJoins)) {
      servesJoins = false;
      terms.dropRings();
      hold(forLookups);
    }
    return servesJoins;
  }

  @Override
  long names() {
    return terms.names();
  }

  @Override
  void clear() {
    terms.clear();
  }
}
