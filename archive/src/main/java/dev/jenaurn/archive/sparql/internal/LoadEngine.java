package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.archive.internal.compat.JenaHooks;
import dev.jenaurn.internal.compat.VersionGuard;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.modify.UpdateEngine;
import org.apache.jena.sparql.modify.UpdateSink;
import org.apache.jena.sparql.modify.request.QuadDataAcc;
import org.apache.jena.sparql.modify.request.QuadDataAccSink;
import org.apache.jena.sparql.modify.request.UpdateDataInsert;
import org.apache.jena.sparql.modify.request.UpdateLoad;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.update.Update;
import org.jspecify.annotations.Nullable;

/** Hands each {@code LOAD} of an update to a handler, and all else to the engine underneath. */
public final class LoadEngine implements UpdateEngine, UpdateSink {
  private final UpdateEngine engine;
  private final BiConsumer<UpdateLoad, UpdateSink> handler;
  private @Nullable UpdateSink sink;

  private LoadEngine(UpdateEngine engine, BiConsumer<UpdateLoad, UpdateSink> handler) {
    this.engine = engine;
    this.handler = handler;
  }

  /**
   * Adds a kind of {@code LOAD} to Jena.
   *
   * @param handlers gives the handler for one request, which sends the load or its {@link
   *     #insertion} on
   */
  public static void register(
      String name, Function<Context, BiConsumer<UpdateLoad, UpdateSink>> handlers)
      throws ReflectiveOperationException {
    VersionGuard.requireAllMethods(LoadEngine.class);
    JenaHooks.wrapUpdateEngines(
        name, (engine, context) -> new LoadEngine(engine, handlers.apply(context)));
  }

  /**
   * The {@code INSERT DATA} that loads a document. A target graph gets the triples of its default
   * graph.
   */
  public static Update insertion(DatasetGraph document, @Nullable Node target) {
    List<Quad> quads = new ArrayList<>();
    Node graph = target == null ? Quad.defaultGraphNodeGenerated : target;
    document.getDefaultGraph().stream().forEach(triple -> quads.add(Quad.create(graph, triple)));
    if (target == null) {
      document.findNG(Node.ANY, Node.ANY, Node.ANY, Node.ANY).forEachRemaining(quads::add);
    }
    return new UpdateDataInsert(new QuadDataAcc(quads));
  }

  @Override
  public void send(Update update) {
    if (update instanceof UpdateLoad load) {
      handler.accept(load, sink());
    } else {
      sink().send(update);
    }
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
