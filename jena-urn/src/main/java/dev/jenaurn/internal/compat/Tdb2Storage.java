package dev.jenaurn.internal.compat;

import java.util.concurrent.locks.LockSupport;
import org.apache.jena.dboe.transaction.txn.TransactionCoordinator;
import org.apache.jena.query.TxnType;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.tdb2.store.DatasetGraphTDB;
import org.apache.jena.tdb2.sys.TDBInternal;

/** The storage inside a TDB2 database, which each compaction replaces. */
public final class Tdb2Storage {
  private static final long PAUSE_NANOS = 200_000;

  private Tdb2Storage() {}

  /** The present storage of a database. A storage is its own. */
  public static DatasetGraph of(DatasetGraph database) {
    return TDBInternal.requireStorage(database);
  }

  /** Begins a read transaction on the present storage, and returns that storage. */
  public static DatasetGraph beginRead(DatasetGraph database) {
    while (true) {
      DatasetGraphTDB storage = TDBInternal.requireStorage(database);
      TransactionCoordinator transactions = storage.getTxnSystem().getTxnMgr();
      // A storage that has just been replaced is locked for good, and must not be waited for.
      if (transactions.tryNonExclusiveMode(false)) {
        try {
          storage.begin(TxnType.READ);
          return storage;
        } finally {
          transactions.finishNonExclusiveMode();
        }
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }
}
