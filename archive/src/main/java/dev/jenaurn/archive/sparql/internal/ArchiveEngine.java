package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.archive.sparql.ArchiveSettings;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.optimize.Optimize;
import org.apache.jena.sparql.algebra.optimize.RewriteFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.engine.Plan;
import org.apache.jena.sparql.engine.QueryEngineFactory;
import org.apache.jena.sparql.engine.QueryEngineRegistry;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;

/**
 * Takes the queries that may use archives or a lock, gives each a {@link ArchiveSession}, and hands
 * it to the engine that would have run it anyway.
 */
final class ArchiveEngine implements QueryEngineFactory {
  /**
   * How many rows a server computes before it sends any. Once it has sent its status with the first
   * row, it can report a failure only by cutting the result off.
   */
  private static final int ROWS_HELD_IN_A_SERVER = 10_000;

  @Override
  public boolean accept(Query query, @Nullable DatasetGraph dataset, @Nullable Context context) {
    return context != null
        && !ArchiveSession.isOpenIn(context)
        && (ArchiveUseDetector.isIn(query) || FromHook.appliesTo(query, dataset, context));
  }

  @Override
  public Plan create(Query query, @Nullable DatasetGraph dataset, Binding input, Context given) {
    // Jena does not copy a context that the caller supplies, and other queries may be using it.
    Context context = given.copy();
    ArchiveSession session = ArchiveSession.openIn(context, () -> false);
    RewriteFactory optimizer =
        Objects.requireNonNullElse(
            context.get(ARQConstants.sysOptimizerFactory), Optimize.getFactory());
    // Without archives, a SERVICE with a variable is planned just as Jena plans it.
    if (context.isDefined(ArchiveSettings.RESOLVER)) {
      context.set(ARQConstants.sysOptimizerFactory, around(optimizer));
    }
    boolean isStreamed = query.isSelectType() || query.isJsonType();
    boolean isServed = context.isDefined(ArchiveSettings.WAITING);
    Supplier<Plan> planner =
        () -> {
          Optional<DatasetGraph> read = FromHook.read(query, dataset, context);
          read.filter(whole -> query.isDescribeType())
              .ifPresent(whole -> FromDescriber.offer(given, whole));
          Query rest = read.isPresent() ? FromHook.withoutClauses(query) : query;
          DatasetGraph data = read.orElse(dataset);
          return QueryEngineRegistry.findFactory(rest, data, context)
              .create(rest, data, input, context);
        };
    return new ArchivePlan(planner, session, isStreamed && isServed ? ROWS_HELD_IN_A_SERVER : 0);
  }

  private static RewriteFactory around(RewriteFactory optimizer) {
    ServiceNameJoins supply = new ServiceNameJoins();
    return context ->
        op -> {
          Op ordered = Transformer.transformSkipService(new ServiceNameJoins.Order(), op);
          Op optimized = optimizer.create(context).rewrite(ordered);
          Op supplied = Transformer.transformSkipService(supply, optimized);
          return Transformer.transformSkipService(new Prefetching(), supplied);
        };
  }

  @Override
  public boolean accept(Op op, DatasetGraph dataset, Context context) {
    return false;
  }

  @Override
  public Plan create(Op op, DatasetGraph dataset, Binding input, Context context) {
    throw new UnsupportedOperationException("algebra is left to the other engines");
  }
}
