package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.archive.internal.compat.JenaHooks;
import dev.jenaurn.archive.sparql.ArchiveQueryException;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import dev.jenaurn.internal.compat.VersionGuard;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.RiotNotFoundException;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.engine.Timeouts;
import org.apache.jena.sparql.modify.UpdateEngine;
import org.apache.jena.sparql.modify.UpdateSink;
import org.apache.jena.sparql.modify.request.QuadDataAcc;
import org.apache.jena.sparql.modify.request.QuadDataAccSink;
import org.apache.jena.sparql.modify.request.UpdateDataInsert;
import org.apache.jena.sparql.modify.request.UpdateLoad;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.update.Update;
import org.apache.jena.update.UpdateException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads each {@code LOAD} whose address one of our sources has, by the settings of the dataset that
 * is updated. It reaches the engine underneath as {@code INSERT DATA}, once the whole document has
 * been read.
 */
final class LoadHook implements UpdateEngine, UpdateSink {
  private static final Logger LOG = LoggerFactory.getLogger(ArchiveSettings.class);

  private final UpdateEngine engine;
  private final Context context;
  private final long start = System.nanoTime();
  private @Nullable UpdateSink sink;

  private LoadHook(UpdateEngine engine, Context context) {
    this.engine = engine;
    this.context = context;
  }

  static void register() throws ReflectiveOperationException {
    VersionGuard.requireAllMethods(LoadHook.class);
    JenaHooks.wrapUpdateEngines(LoadHook::new);
  }

  @Override
  public void send(Update update) {
    if (!(update instanceof UpdateLoad load)) {
      sink().send(update);
      return;
    }
    try {
      AddressSources.of(load.getSource(), () -> context)
          .filter(source -> !JenaHooks.isMapped(load.getSource()))
          .ifPresentOrElse(source -> sink().send(insertion(source, load)), () -> leaveToJena(load));
    } catch (QueryFailure e) {
      if (!load.isSilent() || !e.isSilenceable()) {
        RequestScope.noteFailure(
            new ArchiveQueryException("LOAD failed: " + e.getMessage(), e.getCause()));
        throw new UpdateException("LOAD failed: " + e.getMessage(), e.getCause());
      }
      LOG.info("LOAD SILENT passes over a failure: {}", e.getMessage());
    }
  }

  /**
   * Jena's parser gets only the global context, and a file of JSON-LD may need the dataset's lock.
   */
  private void leaveToJena(UpdateLoad load) {
    RequestScope scope = RequestScope.enter(load, () -> Optional.of(context));
    try (scope) {
      sink().send(load);
    } catch (UpdateException e) {
      if (e.getCause() instanceof RiotNotFoundException
          && QueryArguments.claimsDate(load.getSource())) {
        throw QueryFailure.of(load.getSource() + ": " + Lookups.NO_ARCHIVE, null);
      }
      throw e;
    }
  }

  private Update insertion(AddressSource source, UpdateLoad load) {
    List<Quad> quads =
        AddressSources.readAlone(
            source,
            load.getSource(),
            context,
            this::isOverdue,
            found -> quads(found, load.getDest()));
    return new UpdateDataInsert(new QuadDataAcc(quads));
  }

  private static List<Quad> quads(AddressSource.Found document, @Nullable Node target) {
    return target == null
        ? AddressSources.asDataset(document).stream().toList()
        : AddressSources.asGraph(document).stream()
            .map(triple -> Quad.create(target, triple))
            .toList();
  }

  private boolean isOverdue() {
    Timeouts.Timeout timeout = Timeouts.extractUpdateTimeout(context);
    return timeout.hasOverallTimeout()
        && (System.nanoTime() - start) / 1_000_000 > timeout.overallTimeoutMillis();
  }

  private UpdateSink sink() {
    if (sink == null) {
      sink = engine.getUpdateSink();
    }
    return sink;
  }

  @Override
  public void startRequest() {
    engine.startRequest();
  }

  @Override
  public void finishRequest() {
    engine.finishRequest();
  }

  @Override
  public UpdateSink getUpdateSink() {
    return this;
  }

  @Override
  public QuadDataAccSink createInsertDataSink() {
    return sink().createInsertDataSink();
  }

  @Override
  public QuadDataAccSink createDeleteDataSink() {
    return sink().createDeleteDataSink();
  }

  @Override
  public void flush() {
    sink().flush();
  }

  @Override
  public void close() {
    sink().close();
  }
}
