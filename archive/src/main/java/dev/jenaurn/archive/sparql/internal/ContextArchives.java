package dev.jenaurn.archive.sparql.internal;

import dev.jenaurn.archive.Resolver;
import dev.jenaurn.archive.rdf.internal.limit.RdfLimits;
import dev.jenaurn.archive.sparql.ArchiveQueryException;
import dev.jenaurn.archive.sparql.ArchiveSettings;
import java.util.concurrent.FutureTask;
import java.util.function.BiFunction;
import org.apache.jena.sparql.util.Context;

/** Lets other modules use the archives of a context, within the same bounds as a query. */
public final class ContextArchives {
  private ContextArchives() {}

  /** Whether a context names any archive. */
  public static boolean areNamedIn(Context context) {
    Object value = context.get(ArchiveSettings.RESOLVER);
    return value instanceof Resolver resolver
        ? !resolver.archives().isEmpty()
        : value != null && !value.toString().isBlank();
  }

  /**
   * Does some work with the archives, and waits for it until the context's query is cancelled.
   *
   * @param subject what the work is about, for messages
   * @throws ArchiveQueryException if a setting is wrong, or too many queries are waiting
   */
  public static <T> T use(
      Context context, String subject, BiFunction<Resolver, RdfLimits, T> work) {
    ContextSettings settings = new ContextSettings(context);
    var signal = Context.getCancelSignal(context);
    try (LookupThreads workers =
        new LookupThreads(() -> signal != null && signal.get(), settings.waiting())) {
      Resolver resolver =
          settings.adapt(workers.await(settings.resolver(), ArchiveSettings.RESOLVER.getSymbol()));
      RdfLimits limits = settings.limits();
      FutureTask<T> task = new FutureTask<>(() -> work.apply(resolver, limits));
      workers.start(task);
      return workers.await(task, subject);
    } catch (QueryFailure e) {
      throw e.unmasked();
    }
  }
}
