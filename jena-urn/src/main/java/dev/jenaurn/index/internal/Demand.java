package dev.jenaurn.index.internal;

import dev.jenaurn.internal.notation.SizeSetting;
import dev.jenaurn.name.Namespaces;
import dev.jenaurn.sparql.UrnSettings;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sparql.util.Symbol;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A caller's need of an index.
 *
 * @param context the dataset's or the query's
 * @param cancelled set once the caller may wait no longer
 */
record Demand(Keys keys, Context context, Kind kind, @Nullable AtomicBoolean cancelled) {
  static final Symbol OWNER = Symbol.create(Owner.class.getName());

  enum Kind {
    /** It has a plan without the index, and waits only where that is slower. */
    QUERY,
    /** Without the index it would read the whole store, so it always waits. */
    INSISTENT,
    /** As insistent, and a failure is forgotten. */
    RETRY
  }

  /** What to call a dataset, and the log in which its operator reads. */
  record Owner(String name, Logger log) {}

  Demand(Namespaces namespaces, Context context, Kind kind) {
    this(new Keys(namespaces), context, kind, null);
  }

  Owner owner(String store) {
    return context.get(OWNER) instanceof Owner owner
        ? owner
        : new Owner(store, LoggerFactory.getLogger(Spellings.class));
  }

  /** Empty if none is set. */
  OptionalLong limit() {
    Context source = context.isDefined(UrnSettings.MAX_INDEX_BYTES) ? context : ARQ.getContext();
    return SizeSetting.in(source, UrnSettings.MAX_INDEX_BYTES);
  }

  void checkCancelled() {
    if (cancelled != null && cancelled.get()) {
      throw new QueryCancelledException();
    }
  }
}
