package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.archive.internal.compat.JenaHooks;
import dev.jenaurn.internal.compat.VersionGuard;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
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
 * {@code LOAD} with a dated name, from the archives of the dataset that is updated. It reaches the
 * engine underneath as {@code INSERT DATA}, once the whole document has been read.
 */
final class ArchiveLoad implements UpdateEngine, UpdateSink {
  private static final Logger LOG = LoggerFactory.getLogger(ArchiveLoad.class);

  private final UpdateEngine engine;
  private final Context context;
  private final long start = System.nanoTime();
  private @Nullable UpdateSink sink;

  private ArchiveLoad(UpdateEngine engine, Context context) {
    this.engine = engine;
    this.context = context;
  }

  static void register() throws ReflectiveOperationException {
    VersionGuard.requireAllMethods(ArchiveLoad.class);
    JenaHooks.wrapUpdateEngines("LOAD of dated names", ArchiveLoad::new);
  }

  @Override
  public void send(Update update) {
    if (!(update instanceof UpdateLoad load) || !QueryArguments.claimsDate(load.getSource())) {
      sink().send(update);
      return;
    }
    try (ArchiveSession session = new ArchiveSession(context, this::isOverdue)) {
      sink().send(insertion(session.read(QueryArguments.parse(load.getSource())), load.getDest()));
    } catch (QueryFailure e) {
      if (!load.isSilent() || !e.isSilenceable()) {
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

  private static Update insertion(DatasetGraph document, @Nullable Node target) {
    List<Quad> quads = new ArrayList<>();
    Node graph = target == null ? Quad.defaultGraphNodeGenerated : target;
    document.getDefaultGraph().stream().forEach(triple -> quads.add(Quad.create(graph, triple)));
    if (target == null) {
      document.findNG(Node.ANY, Node.ANY, Node.ANY, Node.ANY).forEachRemaining(quads::add);
    }
    return new UpdateDataInsert(new QuadDataAcc(quads));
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
