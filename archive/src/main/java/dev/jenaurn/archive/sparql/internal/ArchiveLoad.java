package dev.jenaurn.archive.sparql.internal;

import org.apache.jena.sparql.engine.Timeouts;
import org.apache.jena.sparql.modify.UpdateSink;
import org.apache.jena.sparql.modify.request.UpdateLoad;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.update.UpdateException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * {@code LOAD} with a dated name, from the archives of the dataset that is updated. It reaches the
 * engine underneath as {@code INSERT DATA}, once the whole document has been read.
 */
final class ArchiveLoad {
  private static final Logger LOG = LoggerFactory.getLogger(ArchiveLoad.class);

  private final Context context;
  private final long start = System.nanoTime();

  private ArchiveLoad(Context context) {
    this.context = context;
  }

  static void register() throws ReflectiveOperationException {
    LoadEngine.register("LOAD of dated names", context -> new ArchiveLoad(context)::send);
  }

  private void send(UpdateLoad load, UpdateSink sink) {
    if (!QueryArguments.claimsDate(load.getSource())) {
      sink.send(load);
      return;
    }
    try (ArchiveSession session = new ArchiveSession(context, this::isOverdue)) {
      sink.send(
          LoadEngine.insertion(
              session.read(QueryArguments.parse(load.getSource())), load.getDest()));
    } catch (QueryFailure e) {
      if (!load.isSilent() || !e.isSilenceable()) {
        LoadFailures.note(e);
        throw new UpdateException("LOAD failed: " + e.getMessage(), e.getCause());
      }
      LOG.info("LOAD SILENT passes over a failure: {}", e.getMessage());
    }
  }

  private boolean isOverdue() {
    Timeouts.Timeout timeout = Timeouts.extractUpdateTimeout(context);
    return timeout.hasOverallTimeout()
        && (System.nanoTime() - start) / 1_000_000 > timeout.overallTimeoutMillis();
  }
}
