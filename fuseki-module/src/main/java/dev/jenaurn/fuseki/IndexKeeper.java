package dev.jenaurn.fuseki;

import dev.jenaurn.index.IndexStatus;
import dev.jenaurn.index.IndexStatus.State;
import dev.jenaurn.index.internal.Upkeep;
import dev.jenaurn.internal.work.Workers;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.sparql.UrnSettings;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.jena.fuseki.access.DatasetGraphAccessControl;
import org.apache.jena.fuseki.server.DataAccessPoint;
import org.apache.jena.fuseki.server.DataAccessPointRegistry;
import org.apache.jena.fuseki.server.DataService;
import org.apache.jena.sparql.core.DatasetGraph;
import org.slf4j.Logger;

/**
 * Has the indexes of a server's datasets built in the background. TDB2 tells nobody of a
 * compaction, so this looks each second for one that is absent.
 */
final class IndexKeeper {
  private final DataAccessPointRegistry datasets;
  private final Namespaces namespaces;
  private final Logger log;
  private final ThreadFactory threads = Workers.daemons("index-keeper");
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(threads);
  private final Set<DataService> building = ConcurrentHashMap.newKeySet();
  private final Set<DataService> kept = ConcurrentHashMap.newKeySet();

  IndexKeeper(DataAccessPointRegistry datasets, Namespaces namespaces, Logger log) {
    this.datasets = datasets;
    this.namespaces = namespaces;
    this.log = log;
  }

  /** Takes on a dataset, if it has an index. */
  void keep(DataAccessPoint point) {
    DataService service = point.getDataService();
    DatasetGraph dataset = service.getDataset();
    if (dataset != null && dataset.getContext().isTrue(UrnSettings.INDEX) && kept.add(service)) {
      Upkeep.name(dataset, point.getName(), log);
      service.addShutdownHandler(this::drop);
    }
  }

  private void drop(DataService service) {
    if (kept.remove(service)) {
      Upkeep.stop(stored(service));
    }
  }

  /** Starts to look, and reports the indexes by their datasets' paths after each round. */
  @SuppressWarnings("FutureReturnValueIgnored") // It runs until the clock is shut down.
  void start(Consumer<Map<String, IndexStatus>> report) {
    clock.scheduleWithFixedDelay(() -> look(report), 0, 1, TimeUnit.SECONDS);
  }

  private void look(Consumer<Map<String, IndexStatus>> report) {
    try {
      Map<String, IndexStatus> states = new HashMap<>();
      for (DataAccessPoint point : datasets.accessPoints()) {
        DataService service = point.getDataService();
        if (kept.contains(service)) {
          IndexStatus status = Upkeep.status(stored(service), namespaces);
          states.put(point.getName(), status);
          if (status.state() == State.ABSENT && building.add(service)) {
            threads.newThread(() -> build(service)).start();
          }
        }
      }
      report.accept(states);
    } catch (RuntimeException | OutOfMemoryError e) {
      log.debug("A dataset changed while its index was looked at; the next round tries again", e);
    }
  }

  /** On its own thread, as it may wait for a dataset's lock. */
  private void build(DataService service) {
    try {
      if (kept.contains(service)) {
        Upkeep.build(stored(service), namespaces, false);
      }
    } finally {
      building.remove(service);
    }
  }

  void stop() {
    clock.shutdownNow();
    kept.forEach(this::drop);
  }

  private static DatasetGraph stored(DataService service) {
    return DatasetGraphAccessControl.removeWrapper(service.getDataset());
  }
}
