package dev.jenaurn.fuseki;

import dev.jenaurn.index.internal.Upkeep;
import dev.jenaurn.internal.work.Workers;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.sparql.IndexStatus;
import dev.jenaurn.sparql.IndexStatus.State;
import dev.jenaurn.sparql.UrnSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.jena.fuseki.access.DatasetGraphAccessControl;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.sparql.core.DatasetGraph;
import org.slf4j.Logger;

/**
 * Has the indexes of a server's datasets built in the background. TDB2 tells nobody of a
 * compaction, so this looks at each dataset once a second. Each has its own thread, which may wait
 * for its lock.
 */
final class IndexKeeper {
  private static final ThreadFactory THREADS = Workers.daemons("index-keeper");

  private final Namespaces namespaces;
  private final Logger log;
  private final Consumer<Map<String, IndexStatus>> report;
  private final Map<String, Kept> kept = new HashMap<>();
  private boolean started;

  /** The report gets all indexes by their datasets' paths, whenever one has changed. */
  IndexKeeper(Namespaces namespaces, Logger log, Consumer<Map<String, IndexStatus>> report) {
    this.namespaces = namespaces;
    this.log = log;
    this.report = report;
  }

  /** Takes on a dataset, if it has an index. */
  synchronized void keep(DataAccessPoint point) {
    DatasetGraph dataset = point.getDataService().getDataset();
    if (dataset != null && dataset.getContext().isTrue(UrnSettings.INDEX)) {
      Upkeep.name(dataset, point.getName(), log);
      Kept one = new Kept(point.getName(), DatasetGraphAccessControl.removeWrapper(dataset));
      Optional.ofNullable(kept.put(one.path, one)).ifPresent(replaced -> replaced.gone.countDown());
      point.getDataService().addShutdownHandler(service -> one.drop());
      if (started) {
        THREADS.newThread(one).start();
      }
    }
  }

  synchronized void start() {
    started = true;
    kept.values().forEach(one -> THREADS.newThread(one).start());
  }

  void stop() {
    List<Kept> all;
    synchronized (this) {
      started = false;
      all = List.copyOf(kept.values());
    }
    all.forEach(Kept::drop);
  }

  private synchronized void changed(Runnable change) {
    change.run();
    report.accept(
        kept.values().stream().collect(Collectors.toMap(one -> one.path, one -> one.status)));
  }

  private final class Kept implements Runnable {
    final String path;
    final DatasetGraph dataset;
    final CountDownLatch gone = new CountDownLatch(1);
    IndexStatus status = new IndexStatus(State.ABSENT, 0, 0);

    Kept(String path, DatasetGraph dataset) {
      this.path = path;
      this.dataset = dataset;
    }

    @Override
    public void run() {
      try {
        do {
          if (look().state() == State.ABSENT && gone.getCount() > 0) {
            changed(() -> status = new IndexStatus(State.BUILDING, 0, 0));
            Upkeep.build(dataset, namespaces, false);
            look();
          }
        } while (!gone.await(1, TimeUnit.SECONDS));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } catch (RuntimeException | OutOfMemoryError e) {
        if (gone.getCount() > 0) {
          log.warn(
              "The index of {} is now built only on demand, and has no metrics: {}",
              path,
              e.toString());
          changed(() -> kept.remove(path, this));
        }
      }
    }

    private IndexStatus look() {
      IndexStatus now = gone.getCount() > 0 ? Upkeep.status(dataset, namespaces) : status;
      if (!now.equals(status)) {
        changed(() -> status = now);
      }
      return now;
    }

    void drop() {
      gone.countDown();
      changed(() -> kept.remove(path, this));
      Upkeep.stop(dataset);
    }
  }
}
