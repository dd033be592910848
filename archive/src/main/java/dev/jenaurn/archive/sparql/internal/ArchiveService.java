package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.internal.term.Terms;
import java.util.List;
import java.util.Optional;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.optimize.Optimize;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.engine.iterator.QueryIterProcessBinding;
import org.apache.jena.sparql.engine.iterator.QueryIterSingleton;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.service.ServiceExecutorRegistry;
import org.apache.jena.sparql.service.bulk.ServiceExecutorBulk;
import org.apache.jena.sparql.service.single.ServiceExecutor;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code SERVICE} with a dated name: matches the pattern against the RDF of its capture. */
final class ArchiveService {
  private static final Logger LOG = LoggerFactory.getLogger(ArchiveService.class);

  private ArchiveService() {}

  static void register(ServiceExecutorRegistry registry) {
    registry.addBulkLink(ArchiveService::forAllRows);
    registry.addSingleLink(ArchiveService::forOneRow);
  }

  private static QueryIterator forAllRows(
      OpService service,
      QueryIterator input,
      ExecutionContext execution,
      ServiceExecutorBulk next) {
    UpcomingLookup need = UpcomingLookup.of(UpcomingLookup.Kind.DOCUMENT, service.getService());
    return next.createExecution(service, ReadAhead.over(input, need, execution), execution);
  }

  private static QueryIterator forOneRow(
      OpService bound,
      OpService written,
      Binding row,
      ExecutionContext execution,
      ServiceExecutor next) {
    Optional<String> name = Terms.text(bound.getService()).filter(QueryArguments::claimsDate);
    if (name.isEmpty()) {
      return next.createExecution(bound, written, row, execution);
    }
    if (!written.getSilent()) {
      try {
        return match(name.get(), written.getSubOp(), row, execution);
      } catch (QueryFailure e) {
        throw e.withAdvice("SERVICE SILENT passes over a name that cannot be read.");
      }
    }
    List<Binding> rows;
    QueryIterator matches = null;
    try {
      matches = match(name.get(), written.getSubOp(), row, execution);
      rows = Iter.toList(matches);
    } catch (QueryCancelledException cancelled) {
      QueryFailure e = QueryFailure.behind(cancelled);
      if (!e.isSilenceable()) {
        throw e;
      }
      LOG.info("SERVICE SILENT passes over a failure: {}", e.getMessage());
      rows = List.of(row);
    } finally {
      if (matches != null) {
        matches.close();
      }
    }
    return QueryIterPlainWrapper.create(rows.iterator(), execution);
  }

  private static QueryIterator match(String name, Op pattern, Binding row, ExecutionContext outer) {
    Context context = outer.getContext();
    ArchiveSession session = ArchiveSession.of(context);
    DatasetGraph document = session.read(QueryArguments.parse(name));
    ExecutionContext inner = ExecutionContext.create(document, context);
    Op plan = session.planOf(pattern, op -> optimize(op, context));
    QueryIterator matches = QC.execute(plan, QueryIterSingleton.create(row, inner), inner);
    return new QueryIterProcessBinding(matches, outer) {
      /** Merges the input row back in, because a GROUP BY in the pattern drops its variables. */
      @Override
      public @Nullable Binding accept(Binding match) {
        return Algebra.merge(match, row);
      }
    };
  }

  /** Optimizes the body of a {@code SERVICE}, which Jena's optimizers skip. */
  private static Op optimize(Op op, Context context) {
    return context.isFalse(ARQ.optimization)
        ? Optimize.minimalOptimizationFactory.create(context).rewrite(op)
        : Algebra.optimize(op, context);
  }
}
