package dev.jenaurn.internal.compat;

import java.io.File;
import java.util.Objects;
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
      DatasetGraph storage = of(database);
      if (tryBeginRead(storage)) {
        return storage;
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  /** A storage that has just been replaced is locked for good, and must not be waited for. */
  public static boolean tryBeginRead(DatasetGraph storage) {
    TransactionCoordinator transactions = ((DatasetGraphTDB) storage).getTxnSystem().getTxnMgr();
    if (!transactions.tryNonExclusiveMode(false)) {
      return false;
    }
    try {
      storage.begin(TxnType.READ);
      return true;
    } finally {
      transactions.finishNonExclusiveMode();
    }
  }

  /** The folder of a storage, such as {@code /books/Data-0002/}. */
  public static String folder(DatasetGraph storage) {
    return ((DatasetGraphTDB) storage).getLocation().getDirectoryPath();
  }

  /** Whether a compaction has made the second storage of the first. */
  public static boolean isReplacedBy(DatasetGraph storage, DatasetGraph later) {
    File one = new File(folder(storage));
    File other = new File(folder(later));
    return !((DatasetGraphTDB) storage).getLocation().isMem()
        && Objects.equals(one.getParent(), other.getParent())
        && one.getName().compareTo(other.getName()) < 0;
  }
}
