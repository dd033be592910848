package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.internal.compat.VersionGuard;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.describe.DescribeBNodeClosure;
import org.apache.jena.sparql.core.describe.DescribeHandler;
import org.apache.jena.sparql.core.describe.DescribeHandlerRegistry;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Has {@code DESCRIBE} look in what {@code FROM} has read. Jena looks only in the dataset that it
 * was given.
 */
final class FromDescriber implements DescribeHandler {
  private static final Symbol READ = Symbol.create(FromDescriber.class.getName());

  private @Nullable DescribeHandler jenas;

  static void register() throws ReflectiveOperationException {
    VersionGuard.requireAllMethods(FromDescriber.class);
    DescribeHandlerRegistry.get().add(FromDescriber::new);
  }

  /** Leaves a dataset for the query that has this context. */
  static void offer(Context context, DatasetGraph dataset) {
    context.set(READ, dataset);
  }

  @Override
  public void start(Model result, Context context) {
    if (context.get(READ) instanceof DatasetGraph dataset) {
      context.remove(READ);
      jenas = new DescribeBNodeClosure();
      jenas.start(result, context.copy().set(ARQConstants.sysCurrentDataset, dataset));
    }
  }

  @Override
  public void describe(Resource resource) {
    if (jenas != null) {
      jenas.describe(resource);
    }
  }

  @Override
  public void finish() {}
}
